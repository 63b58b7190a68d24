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
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;

/**
 * Parses the binary format of R's {@code saveRDS} and {@code save}, as the manual "R Internals" describes it. It keeps
 * vectors and lists, passes over all else, and runs nothing.
 */
final class RSerialization {
    private static final int SYMBOL = 1;
    private static final int PAIRS = 2;
    private static final int FUNCTION = 3;
    private static final int ENVIRONMENT = 4;
    private static final int PROMISE = 5;
    private static final int CALL = 6;
    private static final int SPECIAL = 7;
    private static final int BUILT_IN = 8;
    private static final int CHARACTERS = 9;
    private static final int LOGICAL = 10;
    private static final int INTEGER = 13;
    private static final int REAL = 14;
    private static final int COMPLEX = 15;
    private static final int STRINGS = 16;
    private static final int DOTS = 17;
    private static final int LIST = 19;
    private static final int EXPRESSIONS = 20;
    private static final int BYTE_CODE = 21;
    private static final int POINTER = 22;
    private static final int WEAK_REFERENCE = 23;
    private static final int RAW = 24;
    private static final int S4 = 25;
    private static final int ALTERNATIVE = 238;
    private static final int PAIRS_WITH_ATTRIBUTES = 239;
    private static final int CALL_WITH_ATTRIBUTES = 240;
    private static final int BASE_ENVIRONMENT = 241;
    private static final int EMPTY_ENVIRONMENT = 242;
    private static final int SHARED_CALL_AGAIN = 243;
    private static final int SHARED_CALL = 244;
    private static final int PERSISTENT = 247;
    private static final int PACKAGE = 248;
    private static final int NAMESPACE = 249;
    private static final int BASE_NAMESPACE = 250;
    private static final int MISSING_ARGUMENT = 251;
    private static final int UNBOUND = 252;
    private static final int GLOBAL_ENVIRONMENT = 253;
    private static final int NIL = 254;
    private static final int REFERENCE = 255;

    private static final int HAS_ATTRIBUTES = 1 << 9;
    private static final int HAS_TAG = 1 << 10;
    private static final int LATIN_1 = 1 << 14;
    private static final int MOST_DEPTH = 500;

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
            throw new InputException(file + " is damaged, or holds lists or code over " + MOST_DEPTH
                    + " levels deep. In R, save the matrix or data frame alone.");
        }
        RObject object = switch (flags & 0xFF) {
            case NIL -> RObject.NULL;
            case REFERENCE -> references.get((flags >>> 8 == 0 ? in.readInt() : flags >>> 8) - 1);
            case SYMBOL -> remembered(strings(1));
            case PAIRS, CALL -> pairs(flags);
            case BASE_ENVIRONMENT, EMPTY_ENVIRONMENT, GLOBAL_ENVIRONMENT, BASE_NAMESPACE, MISSING_ARGUMENT, UNBOUND ->
                RObject.OPAQUE;
            case FUNCTION, PROMISE, DOTS -> passOver(2 + Integer.bitCount(flags & (HAS_ATTRIBUTES | HAS_TAG)));
            case ENVIRONMENT -> {
                // Whether it is locked; then its parent, its variables in two forms, and its attributes.
                in.readInt();
                remembered(RObject.OPAQUE);
                yield passOver(4);
            }
            case PERSISTENT, PACKAGE, NAMESPACE -> {
                in.readInt();
                strings(length());
                yield remembered(RObject.OPAQUE);
            }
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
            case SPECIAL, BUILT_IN, RAW -> passOverBytes(length());
            case COMPLEX -> passOverBytes(2L * Double.BYTES * length());
            case EXPRESSIONS -> passOver(length());
            case WEAK_REFERENCE -> remembered(RObject.OPAQUE);
            case S4 -> RObject.OPAQUE;
            case BYTE_CODE -> {
                in.readInt();
                passOverByteCode();
                yield RObject.OPAQUE;
            }
            default -> throw new IOException("No type of R's");
        };
    }

    private RObject passOver(int objects) throws IOException {
        for (int left = objects; left > 0; left--) {
            object();
        }
        return RObject.OPAQUE;
    }

    private RObject passOverBytes(long count) throws IOException {
        in.skipNBytes(count);
        return RObject.OPAQUE;
    }

    /** A compiled function has its instructions, and then its constants, each after its type. */
    private void passOverByteCode() throws IOException {
        object();
        for (int left = length(); left > 0; left--) {
            int type = in.readInt();
            if (type == BYTE_CODE) {
                passOverByteCode();
            } else {
                passOverConstant(type);
            }
        }
    }

    /** Among the constants, calls are chains of a form of their own, so that they can share their parts. */
    private void passOverConstant(int first) throws IOException {
        int type = first;
        while (type != SHARED_CALL_AGAIN) {
            if (type == SHARED_CALL) {
                in.readInt();
                type = in.readInt();
            }
            boolean hasAttributes = type == PAIRS_WITH_ATTRIBUTES || type == CALL_WITH_ATTRIBUTES;
            // The tag of a link in the chain, or else the whole constant.
            passOver(hasAttributes ? 2 : 1);
            if (!hasAttributes && type != PAIRS && type != CALL) {
                return;
            }
            passOverConstant(in.readInt());
            type = in.readInt();
        }
        in.readInt();
    }

    private RObject remembered(RObject object) {
        references.add(object);
        return object;
    }

    private RObject pairs(int first) throws IOException {
        List<RObject> items = new ArrayList<>();
        List<String> tags = new ArrayList<>();
        boolean code = false;
        for (int flags = first; (flags & 0xFF) != NIL; flags = in.readInt()) {
            if ((flags & 0xFF) != PAIRS && (flags & 0xFF) != CALL) {
                // The last of a dotted pair.
                items.add(object(flags));
                break;
            }
            // A formula's attributes hold its environment.
            code |= (flags & HAS_ATTRIBUTES) != 0 && object().holdsOpaque();
            tags.add((flags & HAS_TAG) == 0 ? "" : object().texts().get(0));
            items.add(object());
        }
        return code ? RObject.OPAQUE : RObject.ofList(items, tags);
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
        return RObject.OPAQUE;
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
        return RObject.ofList(items, List.of());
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
}
