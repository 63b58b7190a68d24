package org.ngfa.io.table.internal.hdf5;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The values of an array or attribute, row by row, whichever of HDF5's types they are stored in. */
public final class Hdf5Values {
    static final Hdf5Values EMPTY = new Hdf5Values(List.of(), double.class);

    /** Java arrays of one dimension. */
    private final List<Object> rows;

    private final Class<?> type;

    private Hdf5Values(List<Object> rows, Class<?> type) {
        this.rows = rows;
        this.type = type;
    }

    /** Wraps what jHDF has read; empty if that is neither numbers nor text. */
    static Optional<Hdf5Values> of(Object data) {
        Class<?> type = data.getClass();
        while (type.isArray()) {
            type = type.getComponentType();
        }
        if (!isPlain(type)) {
            return Optional.empty();
        }
        List<Object> rows = new ArrayList<>();
        collect(data.getClass().isArray() ? data : new Object[] {data}, rows);
        return Optional.of(new Hdf5Values(rows, type));
    }

    static boolean isPlain(Class<?> type) {
        return type.isPrimitive()
                || type == String.class
                || type == Boolean.class
                || Number.class.isAssignableFrom(type);
    }

    /** Whether the values are text. HDF5 has no Booleans, so those of h5py are the texts TRUE and FALSE. */
    public boolean isText() {
        return type == String.class;
    }

    /** Whether {@link #numbers()} loses nothing. */
    public boolean isNumeric() {
        return !isText() || texts().stream().allMatch(text -> text.equals("TRUE") || text.equals("FALSE"));
    }

    /** The values, with 1 for TRUE, 0 for FALSE and NaN for other text. */
    public double[] numbers() {
        double[] numbers = new double[rows.stream().mapToInt(Array::getLength).sum()];
        int next = 0;
        for (Object row : rows) {
            IntToDoubleFunction value = reader(row);
            for (int i = 0, length = Array.getLength(row); i < length; i++) {
                numbers[next++] = value.applyAsDouble(i);
            }
        }
        return numbers;
    }

    /** The values as text; a number that is not finite is empty. */
    public List<String> texts() {
        return rows.stream()
                .flatMap(row -> IntStream.range(0, Array.getLength(row)).mapToObj(i -> text(Array.get(row, i))))
                .toList();
    }

    private static void collect(Object array, List<Object> rows) {
        if (array.getClass().getComponentType().isArray()) {
            Arrays.stream((Object[]) array).forEach(part -> collect(part, rows));
        } else {
            rows.add(array);
        }
    }

    private static IntToDoubleFunction reader(Object row) {
        if (row instanceof float[] floats) {
            return i -> floats[i];
        }
        if (row instanceof double[] doubles) {
            return i -> doubles[i];
        }
        if (row instanceof int[] ints) {
            return i -> ints[i];
        }
        if (row instanceof long[] longs) {
            return i -> (double) longs[i];
        }
        return i -> number(Array.get(row, i));
    }

    private static double number(Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        return switch (text(value)) {
            case "TRUE" -> 1;
            case "FALSE" -> 0;
            default -> Double.NaN;
        };
    }

    private static String text(Object value) {
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue())
                    ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
                    : "";
        }
        return value instanceof String text ? text : "";
    }
}
