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
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.ngfa.io.table.internal.source.CountedStream;
import org.ngfa.io.table.internal.source.FileKind;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.Packing;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.text.Dialect;
import org.ngfa.io.table.internal.text.Encodings;
import org.ngfa.io.table.internal.text.TextRows;

/** Cuts a file of text into the pieces of a {@link SplitTable}. Each machine judges it anew from its first rows. */
public final class SplitText {
    private static final int TELLING_BYTES = 512;

    private final Text text;
    private final Dialect dialect;
    private final SplitTable table;

    /** Opens a file's bytes at their start. */
    @FunctionalInterface
    public interface Bytes {
        InputStream open() throws IOException;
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

    private SplitText(Text text, Bytes bytes, ReadSettings settings, ReadLog log) throws IOException {
        this.text = text;
        try (InputStream in = bytes.open()) {
            dialect = Dialect.detect(text.reader(in), settings, text.origin());
        }
        try (InputStream in = bytes.open()) {
            TextRows rows = new TextRows(text.reader(in), dialect, text.origin(), () -> 1);
            if (settings.skip() != null) {
                rows.skip(settings.skip());
            }
            table = new SplitTable(rows, settings, log);
        }
    }

    /** Reads the first rows of a file of this name and size. */
    public static SplitText judge(String file, long size, Bytes bytes, ReadSettings settings, ReadLog log)
            throws IOException {
        try {
            Text text = new Text(Origin.of(file), size, false, StandardCharsets.UTF_8);
            boolean packed = Packing.of(new String(start(text, bytes), StandardCharsets.ISO_8859_1)) == Packing.GZIP;
            byte[] start = start(new Text(text.origin(), size, packed, text.charset()), bytes);
            if (FileKind.of(start) != FileKind.TEXT) {
                throw new SplitTable.Indivisible();
            }
            Charset charset = Optional.ofNullable(Encodings.shownBy(start))
                    .or(() -> Optional.ofNullable(settings.encoding()))
                    .orElse(text.charset());
            return new SplitText(new Text(text.origin(), size, packed, charset), bytes, settings, log);
        } catch (IOException | UncheckedIOException failure) {
            throw unlessOfContent(file, failure);
        }
    }

    /** Returns a failure that another try may not meet, and throws what the file's content is to blame for. */
    static IOException unlessOfContent(String file, Exception thrown) {
        IOException failure =
                (IOException) Objects.requireNonNull(thrown instanceof IOException ? thrown : thrown.getCause());
        if (failure instanceof CharacterCodingException) {
            throw new SplitTable.Indivisible();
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
        return table.firstLine();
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
            return table.piece(bytes, rows);
        } catch (IOException | UncheckedIOException failure) {
            throw unlessOfContent(text.origin().file(), failure);
        }
    }

    private static byte[] start(Text text, Bytes bytes) throws IOException {
        try (InputStream in = bytes.open()) {
            return text.unpacked(in).readNBytes(TELLING_BYTES);
        }
    }

    public SplitTable table() {
        return table;
    }
}
