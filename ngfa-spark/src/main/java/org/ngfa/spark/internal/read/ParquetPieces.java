package org.ngfa.spark.internal.read;

import java.util.List;
import java.util.Map;
import org.ngfa.io.table.internal.piece.SplitParquet;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.typed.ParquetTable;

/** Reads Parquet with the reader of a local fit, some row groups to a task. */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
final class ParquetPieces extends PieceFormat {
    static final String MAGIC = "PAR1\025";

    private final SplitParquet split;

    /** Judges all files from the first rows of the first that has any, since Spark writes empty parts too. */
    ParquetPieces(List<StoredFile> files, Map<String, String> options) {
        ParquetTable first = files.stream()
                .map(ParquetPieces::open)
                .filter(file -> file.rowsBefore(Long.MAX_VALUE) > 0)
                .findFirst()
                .orElseGet(() -> open(files.get(0)));
        split = SplitParquet.of(first, ReadSettings.parse(options));
        for (StoredFile file : files) {
            add(file, split.judge(file.name(), logForNextFile()));
        }
    }

    @Override
    List<FilePiece> pieces(FileScan scan) {
        return scan.pieces();
    }

    @Override
    Opener opener() {
        SplitParquet sent = split;
        return piece -> sent.piece(open(piece.file()), piece.start(), piece.end());
    }

    private static ParquetTable open(StoredFile file) {
        return ParquetTable.open(file.name(), () -> new SeekableStoredFile(file));
    }
}
