package org.ngfa.spark.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.ngfa.io.table.internal.piece.RowReader;
import org.ngfa.io.table.internal.piece.SplitText;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Reads delimited text with the parser of a local fit, a piece to a task. */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
final class TextPieces extends PieceFormat {
    private final Map<String, String> options;
    private final Map<String, SplitText> texts = new HashMap<>();

    /** Judges each file from its first rows. */
    TextPieces(List<StoredFile> files, Map<String, String> options) {
        this.options = new HashMap<>(options);
        for (StoredFile file : files) {
            try {
                SplitText text = judge(file, options, logForNextFile());
                add(file, text.table());
                texts.put(file.name(), text);
            } catch (IOException unreadable) {
                throw InputFile.refusal(file.name(), unreadable);
            }
        }
    }

    @Override
    List<FilePiece> pieces(FileScan scan) {
        StoredFile file = scan.pieces().get(0).file();
        SplitText table = Objects.requireNonNull(texts.get(file.name()));
        List<FilePiece> later = scan.pieces().stream()
                .filter(piece -> table.canBeCut() && piece.linesBefore() >= table.firstLine())
                .toList();
        FilePiece first = new FilePiece(
                file, 0, later.isEmpty() ? file.length() : later.get(0).start(), 0);
        return Stream.concat(Stream.of(first), later.stream()).toList();
    }

    @Override
    Opener opener() {
        Map<String, String> sent = options;
        return piece -> open(piece, sent);
    }

    private static SplitText judge(StoredFile file, Map<String, String> options, ReadLog log) throws IOException {
        return SplitText.judge(file.name(), file.length(), file::open, ReadSettings.parse(options), log);
    }

    private static RowReader open(FilePiece piece, Map<String, String> options) throws IOException {
        SplitText table = judge(piece.file(), options, new ReadLog());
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
