package org.ngfa.spark.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.ngfa.io.table.internal.piece.RowReader;
import org.ngfa.io.table.internal.piece.SplitTextTable;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Reads delimited text with the parser of a local fit, a piece to a task. */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
final class TextPieces implements PieceFormat {
    private final Map<String, String> options;
    private final Map<String, SplitTextTable> tables = new LinkedHashMap<>();
    private final ReadLog ofFirstRows = new ReadLog();

    /** Judges each file from its first rows. */
    TextPieces(List<StoredFile> files, Map<String, String> options) {
        this.options = new HashMap<>(options);
        for (StoredFile file : files) {
            try {
                // What holds for the first part holds for the others, and is said once.
                SplitTextTable table = judge(file, options, tables.isEmpty() ? ofFirstRows : new ReadLog());
                if (!tables.isEmpty()) {
                    table.continueFrom(first());
                }
                tables.put(file.name(), table);
            } catch (IOException unreadable) {
                throw InputFile.refusal(file.name(), unreadable);
            }
        }
    }

    @Override
    public List<FilePiece> pieces(FileScan scan) {
        StoredFile file = scan.pieces().get(0).file();
        SplitTextTable table = table(file);
        List<FilePiece> later = scan.pieces().stream()
                .filter(piece -> table.canBeCut() && piece.linesBefore() >= table.firstLine())
                .toList();
        FilePiece first = new FilePiece(
                file, 0, later.isEmpty() ? file.length() : later.get(0).start(), 0);
        return Stream.concat(Stream.of(first), later.stream()).toList();
    }

    @Override
    public Opener opener() {
        Map<String, String> sent = options;
        return piece -> open(piece, sent);
    }

    @Override
    public void takeName(StoredFile file, String name, long line) {
        table(file).takeName(name, line);
    }

    @Override
    public ParsedView outline(String name, int rows, ReadLog log) {
        log.addAll(ofFirstRows);
        return first().outline(Origin.of(name), List.copyOf(tables.values()), rows, log);
    }

    private SplitTextTable first() {
        return tables.values().iterator().next();
    }

    private SplitTextTable table(StoredFile file) {
        return Objects.requireNonNull(tables.get(file.name()));
    }

    private static SplitTextTable judge(StoredFile file, Map<String, String> options, ReadLog log) throws IOException {
        return SplitTextTable.judge(file.name(), file.length(), file::open, ReadSettings.parse(options), log);
    }

    private static RowReader open(FilePiece piece, Map<String, String> options) throws IOException {
        SplitTextTable table = judge(piece.file(), options, new ReadLog());
        FSDataInputStream in = piece.file().open();
        try {
            in.seek(piece.start());
            InputStream bytes = BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(piece.end() - piece.start())
                    .get();
            return table.piece(bytes, piece.linesBefore());
        } catch (IOException | RuntimeException failure) {
            in.close();
            throw failure;
        }
    }
}
