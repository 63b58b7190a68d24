package org.ngfa.io.table.internal.typed;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.io.table.internal.number.NumberSpellings;
import org.ngfa.io.table.internal.row.FieldRow;

/**
 * Some rows of one column: numbers, or else texts.
 *
 * @param numbers gives NaN for a missing value; null in a column of text
 * @param texts gives null for a missing value; null in a column of numbers
 * @param describes whether the file declares it a categorical or an index, which describes rows and measures nothing
 */
record TypedColumn(
        int size,
        @Nullable IntToDoubleFunction numbers,
        @Nullable IntFunction<@Nullable String> texts,
        boolean describes) {
    /** Whole numbers up to this size are exact as doubles. */
    private static final long EXACT = 1L << 53;

    static TypedColumn ofNumbers(int size, IntToDoubleFunction numbers) {
        return new TypedColumn(size, numbers, null, false);
    }

    static TypedColumn ofTexts(int size, IntFunction<@Nullable String> texts) {
        return new TypedColumn(size, null, texts, false);
    }

    /** Whole numbers, which are kept as text if some are too long for a double, since they may be names. */
    static TypedColumn ofWhole(int size, IntPredicate present, IntToLongFunction whole, boolean unsigned) {
        boolean exact = IntStream.range(0, size)
                .filter(present)
                .mapToLong(whole)
                .allMatch(value -> value <= EXACT && value >= (unsigned ? 0 : -EXACT));
        if (exact) {
            return ofNumbers(size, row -> present.test(row) ? (double) whole.applyAsLong(row) : Double.NaN);
        }
        return ofTexts(size, row -> present.test(row) ? digits(whole.applyAsLong(row), unsigned) : null);
    }

    /** Stands for lists, binary values and whatever else is neither a number nor a name. */
    static TypedColumn ofOtherType(int size) {
        return ofTexts(size, row -> "(no plain value)");
    }

    /** The value of a floating-point number of 16 bits. */
    static double half(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        if (exponent == 0x1F && fraction != 0) {
            return Double.NaN;
        }
        double size = exponent == 0x1F
                ? Double.POSITIVE_INFINITY
                : Math.scalb((double) fraction + (exponent > 0 ? 0x400 : 0), Math.max(exponent, 1) - 25);
        return bits < 0 ? -size : size;
    }

    /** A whole number of 1, 2, 4 or 8 bytes. */
    static long whole(ByteBuffer values, int index, int bytes, boolean unsigned) {
        long value = switch (bytes) {
            case 1 -> values.get(index);
            case 2 -> values.getShort(2 * index);
            case 4 -> values.getInt(4 * index);
            default -> values.getLong(8 * index);
        };
        return unsigned && bytes < Long.BYTES ? value & ((1L << (Byte.SIZE * bytes)) - 1) : value;
    }

    /** A floating-point number of 2, 4 or 8 bytes. */
    static double real(ByteBuffer values, int index, int bytes) {
        return switch (bytes) {
            case 2 -> half(values.getShort(2 * index));
            case 4 -> values.getFloat(4 * index);
            default -> values.getDouble(8 * index);
        };
    }

    static String truth(boolean value) {
        return value ? "TRUE" : "FALSE";
    }

    /** The column as a categorical, whose levels are labels even if they look like numbers. */
    TypedColumn asLabels() {
        IntToDoubleFunction all = numbers;
        return all == null
                ? asIndex()
                : ofTexts(size, row -> Double.isNaN(all.applyAsDouble(row)) ? null : text(row))
                        .asIndex();
    }

    /** The column as a level of an index. Its numbers, such as days, stay numbers in metadata. */
    TypedColumn asIndex() {
        return new TypedColumn(size, numbers, texts, true);
    }

    /** How a {@link FieldRow} marks its cells. */
    byte storage() {
        if (numbers == null) {
            return describes ? FieldRow.LABEL : FieldRow.QUOTED;
        }
        return describes ? FieldRow.TYPED_INDEX : FieldRow.TYPED;
    }

    /** The categorical with one value for each row of {@code codes}, looked up in this column. */
    TypedColumn decoding(TypedColumn codes, int firstCode) {
        IntToDoubleFunction code = Objects.requireNonNull(codes.numbers);
        String[] values = IntStream.range(0, size).mapToObj(this::text).toArray(String[]::new);
        return ofTexts(
                        codes.size,
                        row -> Double.isNaN(code.applyAsDouble(row))
                                ? null
                                : values[(int) code.applyAsDouble(row) - firstCode])
                .asLabels();
    }

    /** So many rows, from this one on. */
    TypedColumn slice(int first, int rows) {
        IntToDoubleFunction all = numbers;
        return all == null
                ? ofTexts(rows, row -> text(first + row))
                : ofNumbers(rows, row -> all.applyAsDouble(first + row));
    }

    /** A value as a table of text would have it. */
    String text(int row) {
        if (numbers == null) {
            return Objects.requireNonNullElse(Objects.requireNonNull(texts).apply(row), "");
        }
        double number = numbers.applyAsDouble(row);
        return Double.isFinite(number) ? NumberSpellings.shortest(number) : NumberSpellings.notFinite(number);
    }

    private static String digits(long value, boolean unsigned) {
        return unsigned ? Long.toUnsignedString(value) : Long.toString(value);
    }
}
