package org.ngfa.io.table.internal.typed;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;

/**
 * Parses the binary format of R's {@code saveRDS} and {@code save}, as the manual "R Internals" describes it. It takes
 * vectors and lists, and runs nothing.
 */
final class RSerialization {
    private static final int SYMBOL = 1;
    private static final int PAIRS = 2;
    private static final int CALL = 6;
    private static final int CHARACTERS = 9;
    private static final int LOGICAL = 10;
    private static final int INTEGER = 13;
    private static final int REAL = 14;
    private static final int STRINGS = 16;
    private static final int LIST = 19;
    private static final int POINTER = 22;
    private static final int ALTERNATIVE = 238;
    private static final int NIL = 254;
    private static final int REFERENCE = 255;

    private static final int HAS_ATTRIBUTES = 1 << 9;
    private static final int HAS_TAG = 1 << 10;
    private static final int LATIN_1 = 1 << 14;
    private static final int MOST_DEPTH = 50;

    private final String file;
    private final DataInputStream in;
    private final List<RObject> references = new ArrayList<>();
    private int depth;

    private RSerialization(String file, DataInputStream in) {
        this.file = file;
        this.in = in;
    }

    /** The object of an .rds file, or the list of pairs of an .RData file. */
    static RObject read(InputFile file) throws IOException {
        try (DataInputStream in = new DataInputStream(file.stream())) {
            in.skipNBytes(file.start().startsWith("RDX") ? "RDX3\nX\n".length() : "X\n".length());
            int version = in.readInt();
            in.skipNBytes(2L * Integer.BYTES);
            in.skipNBytes(version >= 3 ? in.readInt() : 0);
            RObject object = new RSerialization(file.name(), in).object();
            // Only at its end does a packed file show its checksum.
            in.transferTo(OutputStream.nullOutputStream());
            return object;
        }
    }

    private RObject object() throws IOException {
        return object(in.readInt());
    }

    private RObject object(int flags) throws IOException {
        if (++depth > MOST_DEPTH) {
            throw notATable();
        }
        RObject object = switch (flags & 0xFF) {
            case NIL -> RObject.NULL;
            case REFERENCE -> references.get((flags >>> 8 == 0 ? in.readInt() : flags >>> 8) - 1);
            case SYMBOL -> remembered(strings(1));
            case PAIRS, CALL -> pairs(flags);
            case ALTERNATIVE -> alternative(object(), object()).withAttributes(object());
            default -> {
                RObject bare = content(flags & 0xFF);
                yield (flags & HAS_ATTRIBUTES) == 0 ? bare : bare.withAttributes(object());
            }
        };
        depth--;
        return object;
    }

    private RObject content(int type) throws IOException {
        return switch (type) {
            case LOGICAL, INTEGER -> integers(type == LOGICAL, length());
            case REAL -> reals(length());
            case STRINGS -> strings(length());
            case LIST -> list(length());
            case POINTER -> {
                // A data.table carries one, with two objects that mean nothing outside its session.
                remembered(RObject.NULL);
                list(2);
                yield RObject.NULL;
            }
            default -> throw notATable();
        };
    }

    private RObject remembered(RObject object) {
        references.add(object);
        return object;
    }

    private RObject pairs(int first) throws IOException {
        List<RObject> items = new ArrayList<>();
        List<String> tags = new ArrayList<>();
        for (int flags = first; (flags & 0xFF) != NIL; flags = in.readInt()) {
            if ((flags & 0xFF) != PAIRS && (flags & 0xFF) != CALL) {
                // The last of a dotted pair.
                items.add(object(flags));
                break;
            }
            if ((flags & HAS_ATTRIBUTES) != 0) {
                object();
            }
            tags.add((flags & HAS_TAG) == 0 ? "" : object().texts().get(0));
            items.add(object());
        }
        return new RObject(null, items, tags, Map.of());
    }

    /** R stores some vectors by a rule: a range, numbers that are to become text, or a wrapped vector. */
    private RObject alternative(RObject rule, RObject state) {
        String name = rule.items().get(0).texts().get(0);
        if (name.equals("compact_intseq") || name.equals("compact_realseq")) {
            Limits.checkHeap(Origin.of(file), state.number(0));
            double first = state.number(1);
            double step = state.number(2);
            return RObject.of(TypedColumn.ofNumbers((int) state.number(0), i -> first + i * step));
        }
        if (name.equals("deferred_string")) {
            TypedColumn numbers = Objects.requireNonNull(state.items().get(0).vector());
            return RObject.of(TypedColumn.ofTexts(numbers.size(), numbers::text));
        }
        if (name.startsWith("wrap_")) {
            return state.items().get(0);
        }
        throw notATable();
    }

    private int length() throws IOException {
        int length = in.readInt();
        if (length < 0) {
            throw new InputException(file + " is damaged, or holds a vector of more than 2^31 values.");
        }
        return length;
    }

    private RObject integers(boolean logical, int length) throws IOException {
        ByteBuffer values = bytes((long) length * Integer.BYTES);
        IntToDoubleFunction number = i ->
                values.getInt(i * Integer.BYTES) == Integer.MIN_VALUE ? Double.NaN : values.getInt(i * Integer.BYTES);
        return RObject.of(
                logical
                        ? TypedColumn.ofTexts(
                                length,
                                i -> Double.isNaN(number.applyAsDouble(i))
                                        ? "NA"
                                        : TypedColumn.truth(number.applyAsDouble(i) != 0))
                        : TypedColumn.ofNumbers(length, number));
    }

    private RObject reals(int length) throws IOException {
        ByteBuffer values = bytes((long) length * Double.BYTES);
        return RObject.of(TypedColumn.ofNumbers(length, i -> values.getDouble(i * Double.BYTES)));
    }

    private RObject strings(int length) throws IOException {
        List<String> texts = new ArrayList<>();
        while (texts.size() < length) {
            int flags = in.readInt();
            if ((flags & 0xFF) != CHARACTERS) {
                throw new IOException("No text where one belongs");
            }
            Charset charset = (flags & LATIN_1) == 0 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1;
            texts.add(charset.decode(bytes(Math.max(in.readInt(), 0))).toString());
        }
        return RObject.of(TypedColumn.ofTexts(length, texts::get));
    }

    private RObject list(int length) throws IOException {
        List<RObject> items = new ArrayList<>();
        while (items.size() < length) {
            items.add(object());
        }
        return new RObject(null, items, List.of(), Map.of());
    }

    /** Grows with what is really there, so that a damaged length claims no memory. */
    private ByteBuffer bytes(long count) throws IOException {
        if (count > Integer.MAX_VALUE - Long.BYTES) {
            throw new InputException(
                    file + " is damaged, or holds a vector of more than 2 GB. Write it as Parquet or CSV.");
        }
        byte[] bytes = in.readNBytes((int) count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes);
    }

    private InputException notATable() {
        return new InputException(
                file
                        + " holds an R object that is no plain matrix or data frame, nor a list of them. In R, save as.matrix() or assay() of it.");
    }
}
