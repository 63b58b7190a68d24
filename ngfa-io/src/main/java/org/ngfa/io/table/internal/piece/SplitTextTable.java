package org.ngfa.io.table.internal.piece;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.annotation.UnlikeNumbers;
import org.ngfa.io.table.internal.layout.FirstRows;
import org.ngfa.io.table.internal.layout.LongColumns;
import org.ngfa.io.table.internal.layout.TableBounds;
import org.ngfa.io.table.internal.layout.TableNames;
import org.ngfa.io.table.internal.layout.TotalsRow;
import org.ngfa.io.table.internal.layout.Transposer;
import org.ngfa.io.table.internal.layout.WideLayout;
import org.ngfa.io.table.internal.layout.WideTable;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.CountedStream;
import org.ngfa.io.table.internal.source.FileKind;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.Packing;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.text.Dialect;
import org.ngfa.io.table.internal.text.Encodings;
import org.ngfa.io.table.internal.text.TextRows;

/**
 * A wide table of text that is read in pieces, on other machines. Each of them judges the table from its first rows as
 * a single reader would; one collects the rows' names.
 */
public final class SplitTextTable {
    private static final int TELLING_BYTES = 512;

    private final Text text;
    private final ReadSettings settings;
    private final Dialect dialect;
    private final WideLayout layout;
    private final TableNames names;
    private final NumberParser numbers;

    /** Opens a file's bytes at their start. */
    @FunctionalInterface
    public interface Bytes {
        InputStream open() throws IOException;
    }

    /** The file is not a wide table of text, or what one piece of it means depends on another. */
    public static final class Indivisible extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Indivisible() {
            super(null, null, false, false);
        }
    }

    private record Text(Origin origin, long size, boolean packed, Charset charset) {
        InputStream unpacked(InputStream raw) throws IOException {
            return packed
                    ? new CountedStream(new GZIPInputStream(raw, 1 << 16), origin.file(), Limits.unpacked(size))
                    : raw;
        }

        Reader reader(InputStream raw) throws IOException {
            return Encodings.reader(unpacked(raw), charset);
        }
    }

    private SplitTextTable(Text text, Bytes bytes, ReadSettings settings, ReadLog log) throws IOException {
        this.text = text;
        this.settings = settings;
        try (InputStream in = bytes.open()) {
            dialect = Dialect.detect(text.reader(in), settings, text.origin());
        }
        try (InputStream in = bytes.open()) {
            TextRows rows = new TextRows(text.reader(in), dialect, text.origin(), () -> 1);
            if (settings.skip() != null) {
                rows.skip(settings.skip());
            }
            FirstRows head = new FirstRows(rows);
            if (LongColumns.find(head, TableBounds.find(head, settings, false), settings)
                    .isPresent()) {
                throw new Indivisible();
            }
            layout = WideLayout.of(head, settings, log);
        }
        names = new TableNames(layout, settings);
        if (!names.keepForRows().isEmpty()) {
            throw new Indivisible();
        }
        numbers = NumberParser.withEitherMark(log, (mark, said) -> primed(mark));
    }

    /** Reads the first rows of a file of this name and size. */
    public static SplitTextTable judge(String file, long size, Bytes bytes, ReadSettings settings, ReadLog log)
            throws IOException {
        try {
            Text text = new Text(Origin.of(file), size, false, StandardCharsets.UTF_8);
            boolean packed = Packing.of(new String(start(text, bytes), StandardCharsets.ISO_8859_1)) == Packing.GZIP;
            byte[] start = start(new Text(text.origin(), size, packed, text.charset()), bytes);
            if (FileKind.of(start) != FileKind.TEXT) {
                throw new Indivisible();
            }
            Charset charset = Optional.ofNullable(Encodings.shownBy(start))
                    .or(() -> Optional.ofNullable(settings.encoding()))
                    .orElse(text.charset());
            return new SplitTextTable(new Text(text.origin(), size, packed, charset), bytes, settings, log);
        } catch (IOException | UncheckedIOException failure) {
            throw unlessOfContent(file, failure);
        }
    }

    /** The refusal of a file that should continue another. */
    public static InputException otherColumns(String file, String first) {
        return new InputException(file + " has other columns than " + first + ". The files of one view must all have"
                + " the same, in the same order; give different views one by one.");
    }

    /** Returns a failure that another try may not meet, and throws what the file's content is to blame for. */
    static IOException unlessOfContent(String file, Exception thrown) {
        IOException failure =
                (IOException) Objects.requireNonNull(thrown instanceof IOException ? thrown : thrown.getCause());
        if (failure instanceof CharacterCodingException) {
            throw new Indivisible();
        }
        if (failure instanceof EOFException || failure instanceof ZipException) {
            throw InputFile.refusal(file, failure);
        }
        return failure;
    }

    /** Whether reading can start after any byte that is a line feed. */
    public boolean canBeCut() {
        Charset charset = text.charset();
        return !text.packed()
                && (charset.equals(StandardCharsets.UTF_8)
                        || (charset.canEncode()
                                && charset.newEncoder().maxBytesPerChar() == 1
                                && "\n".getBytes(charset)[0] == '\n'));
    }

    /** The line of the first row of values. */
    public long firstLine() {
        return layout.columns().body().get(0).line();
    }

    /** The number of values in a row. */
    public int width() {
        return layout.size();
    }

    /** The rows in some of the file's bytes, above which are so many lines. Call it once. */
    public RowReader piece(InputStream bytes, long linesBefore) throws IOException {
        // Empty lines stand in for those above, so that every message has the file's own line numbers.
        byte[] above = new byte[Math.toIntExact(linesBefore)];
        Arrays.fill(above, (byte) '\n');
        try {
            Reader reader = text.reader(new SequenceInputStream(new ByteArrayInputStream(above), bytes));
            TextRows rows = new TextRows(reader, dialect, text.origin(), () -> 1);
            rows.skip(Math.toIntExact(Math.max(linesBefore, firstLine() - 1)));
            return new TextPiece(bytes, rows, layout, numbers);
        } catch (IOException | UncheckedIOException failure) {
            throw unlessOfContent(text.origin().file(), failure);
        }
    }

    /** Refuses this table unless it has the columns of the one that it continues. */
    public void continueFrom(SplitTextTable first) {
        if (width() != first.width()
                || !Objects.equals(names.headings(), first.names.headings())
                || isNamed() != first.isNamed()) {
            throw otherColumns(text.origin().file(), first.text.origin().file());
        }
    }

    /** Takes each {@link RowReader#name()} in turn, and refuses a sample that has none or is given twice. */
    public void takeName(String name, long line) {
        FieldRow row = new FieldRow();
        row.reset(line);
        for (int column = 0; column <= layout.nameColumn(); column++) {
            row.add(column == layout.nameColumn() ? name : "", FieldRow.PLAIN);
        }
        names.take(row);
    }

    /** The names and shape of the view that these tables make up, this one first, once all names are taken. */
    public ParsedView outline(Origin origin, List<SplitTextTable> parts, int rows, ReadLog log) {
        if (rows == 0) {
            throw new InputException(origin + " has no rows of numbers.");
        }
        parts.stream().skip(1).forEach(part -> names.addAll(part.names));
        List<String> rowNames = names.rows();
        ParsedView view = settings.samplesInColumns()
                ? ParsedView.outline(origin, names.headings(), rowNames, width(), rows)
                : ParsedView.outline(origin, rowNames, names.headings(), rows, width());
        if (TotalsRow.mayEnd(view)) {
            throw new Indivisible();
        }
        names.report(log);
        checkFirstRows(origin, log);
        return settings.isOriented() ? view : view.with(ParsedView.Trait.ORIENTATION_ASSUMED);
    }

    /** Looks for unknown annotation and sums in the rows that this machine has. Only a single reader can leave them out. */
    private void checkFirstRows(Origin origin, ReadLog log) {
        TableNames first = new TableNames(layout, settings);
        Transposer turned = new Transposer(width());
        List<double[]> rows = new ArrayList<>();
        for (FieldRow row : layout.columns().body()) {
            if (layout.columns().admits(row) && first.take(row)) {
                double[] values = new double[width()];
                layout.parse(row, numbers, values);
                rows.add(values);
                turned.add(values);
            }
        }
        if (!rows.isEmpty()) {
            double[][] values = settings.samplesInColumns() ? turned.finish() : rows.toArray(double[][]::new);
            ParsedView view = first.view(origin, values);
            ParsedView measured = WideTable.measurementsOf(view, settings, log);
            if (measured.height() < view.height() || measured.width() < view.width()) {
                throw new Indivisible();
            }
            UnlikeNumbers.check(view, settings, log);
        }
    }

    private boolean isNamed() {
        return layout.nameColumn() >= 0;
    }

    private static byte[] start(Text text, Bytes bytes) throws IOException {
        try (InputStream in = bytes.open()) {
            return text.unpacked(in).readNBytes(TELLING_BYTES);
        }
    }

    /** Lets the first rows settle the decimal mark, so that all pieces start with the same. */
    private NumberParser primed(char likelyMark) {
        NumberParser parser = new NumberParser(text.origin(), settings, dialect.separator(), likelyMark);
        double[] values = new double[width()];
        try {
            for (FieldRow row : layout.columns().body()) {
                if (layout.columns().admits(row) && layout.isWanted(row)) {
                    layout.parse(row, parser, values);
                }
            }
        } catch (InputException refused) {
            // The first piece reports it in its turn.
        }
        return parser;
    }
}
