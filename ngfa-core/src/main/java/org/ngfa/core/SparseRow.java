package org.ngfa.core;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One row of a sparse {@link View}: the values of a sample that are not zero, with their columns. A missing value is
 * stored as NaN. Columns and values are each held in the narrowest type that loses nothing, so a small count takes
 * three bytes. Immutable.
 */
public final class SparseRow {
    private static final int LARGEST_BYTE = 255;

    /** One of these two is null. */
    private final char @Nullable [] nearColumns;

    private final int @Nullable [] columns;

    /** Two of these three are null. The bytes have no sign. */
    private final byte @Nullable [] counts;

    private final float @Nullable [] singles;
    private final double @Nullable [] values;
    private final int size;

    private SparseRow(int[] columns, double[] values, int size) {
        boolean near = true;
        boolean small = true;
        boolean single = true;
        for (int i = 0; i < size; i++) {
            near &= columns[i] == (char) columns[i];
            small &= values[i] == ((int) values[i] & LARGEST_BYTE);
            single &= values[i] == (float) values[i] || Double.isNaN(values[i]);
        }
        this.size = size;
        this.nearColumns = near ? new char[size] : null;
        this.columns = near ? null : Arrays.copyOf(columns, size);
        this.counts = small ? new byte[size] : null;
        this.singles = single && !small ? new float[size] : null;
        this.values = single ? null : Arrays.copyOf(values, size);
        for (int i = 0; nearColumns != null && i < size; i++) {
            nearColumns[i] = (char) columns[i];
        }
        for (int i = 0; counts != null && i < size; i++) {
            counts[i] = (byte) (int) values[i];
        }
        for (int i = 0; singles != null && i < size; i++) {
            singles[i] = (float) values[i];
        }
    }

    /** A row with a copy of the first {@code size} of these columns, which must rise, and of their values. */
    public static SparseRow of(int[] columns, double[] values, int size) {
        return new SparseRow(columns, values, size);
    }

    static SparseRow of(double[] dense) {
        int[] columns = new int[dense.length];
        double[] values = new double[dense.length];
        int size = 0;
        for (int d = 0; d < dense.length; d++) {
            if (dense[d] != 0) {
                columns[size] = d;
                values[size++] = dense[d];
            }
        }
        return new SparseRow(columns, values, size);
    }

    /** How many values are stored. */
    public int size() {
        return size;
    }

    /** The column of a stored value. Columns rise. */
    public int column(int index) {
        return nearColumns != null ? nearColumns[index] : Objects.requireNonNull(columns)[index];
    }

    /** A stored value. */
    public double value(int index) {
        if (counts != null) {
            return counts[index] & LARGEST_BYTE;
        }
        return singles != null ? singles[index] : Objects.requireNonNull(values)[index];
    }

    /** The memory that its columns and values take. */
    public long bytes() {
        return (long) size
                * ((nearColumns != null ? Character.BYTES : Integer.BYTES)
                        + (counts != null ? Byte.BYTES : singles != null ? Float.BYTES : Double.BYTES));
    }

    double get(int column) {
        int index = firstFrom(column);
        return index < size && column(index) == column ? value(index) : 0;
    }

    void copy(int first, double[] target, int offset, int length) {
        Arrays.fill(target, offset, offset + length, 0);
        for (int i = firstFrom(first); i < size && column(i) < first + length; i++) {
            target[offset + column(i) - first] = value(i);
        }
    }

    /** {@code places} has each column's new place, or −1 for one that goes. */
    SparseRow moved(int[] places) {
        long[] keys = new long[size];
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (places[column(i)] >= 0) {
                keys[kept++] = (long) places[column(i)] << Integer.SIZE | i;
            }
        }
        Arrays.sort(keys, 0, kept);
        int[] newColumns = new int[kept];
        double[] newValues = new double[kept];
        for (int i = 0; i < kept; i++) {
            newColumns[i] = (int) (keys[i] >> Integer.SIZE);
            newValues[i] = value((int) keys[i]);
        }
        return new SparseRow(newColumns, newValues, kept);
    }

    boolean isWellFormed(int width) {
        for (int i = 0; i < size; i++) {
            if (column(i) >= width || column(i) <= (i == 0 ? -1 : column(i - 1))) {
                return false;
            }
        }
        return true;
    }

    /** The index of the first stored value at or after a column. */
    private int firstFrom(int column) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (column(middle) < column) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
