package org.ngfa.spark.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.io.table.internal.Choices;
import org.ngfa.io.table.internal.InputFile;
import org.ngfa.io.table.internal.Origin;
import org.ngfa.io.table.internal.RawView;
import org.ngfa.io.table.internal.TextPiece;
import org.ngfa.io.table.internal.TextTable;

/** Reads delimited text with the parser of a local fit, a piece to a task. */
final class TextPieces implements Format {
    private final Map<String, String> options;
    private final Map<String, TextTable> tables = new LinkedHashMap<>();
    private final List<String> notices = new ArrayList<>();

    /** Judges each file from its first rows. */
    TextPieces(List<StoredFile> files, Map<String, String> options) {
        this.options = new HashMap<>(options);
        for (StoredFile file : files) {
            try {
                // What holds for the first part holds for the others, and is said once.
                TextTable table = judge(file, options, tables.isEmpty() ? notices : new ArrayList<>());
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
    public List<Piece> pieces(Scan scan) {
        StoredFile file = scan.pieces().get(0).file();
        TextTable table = table(file);
        List<Piece> later = scan.pieces().stream()
                .filter(piece -> table.canBeCut() && piece.linesBefore() >= table.firstLine())
                .toList();
        Piece first = new Piece(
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
    public RawView outline(String name, int rows, List<String> said) {
        said.addAll(0, notices);
        return first().outline(Origin.of(name), List.copyOf(tables.values()), rows, said);
    }

    private TextTable first() {
        return tables.values().iterator().next();
    }

    private TextTable table(StoredFile file) {
        return Objects.requireNonNull(tables.get(file.name()));
    }

    private static TextTable judge(StoredFile file, Map<String, String> options, List<String> notices)
            throws IOException {
        return TextTable.judge(file.name(), file.length(), file::open, Choices.parse(options), notices);
    }

    private static RowReader open(Piece piece, Map<String, String> options) throws IOException {
        TextTable table = judge(piece.file(), options, new ArrayList<>());
        FSDataInputStream in = piece.file().open();
        try {
            in.seek(piece.start());
            InputStream bytes = BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(piece.end() - piece.start())
                    .get();
            return new Lines(table.piece(bytes, piece.linesBefore()), table.width(), in);
        } catch (IOException | RuntimeException failure) {
            in.close();
            throw failure;
        }
    }

    private record Lines(TextPiece text, int width, InputStream in) implements RowReader {
        @Override
        public boolean next(double[] values) throws IOException {
            return text.next(values);
        }

        @Override
        public @Nullable String name() {
            return text.name();
        }

        @Override
        public long line() {
            return text.line();
        }

        @Override
        public boolean isDropped() {
            return text.isDropped();
        }

        @Override
        public List<Finding> finish() {
            return text.finish().stream().<Finding>map(Finding.Notice::new).toList();
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
