package org.ngfa.core;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One sample's values as those that are not zero, with their columns. A missing value is stored as NaN. Immutable. */
public final class SparseRow {
    private final int[] columns;
    private final double[] values;

    SparseRow(int[] columns, double[] values) {
        this.columns = columns;
        this.values = values;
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
        return size == dense.length
                ? new SparseRow(columns, values)
                : new SparseRow(Arrays.copyOf(columns, size), Arrays.copyOf(values, size));
    }

    /** How many values are stored. */
    public int size() {
        return columns.length;
    }

    /** The column of a stored value. Columns rise. */
    public int column(int index) {
        return columns[index];
    }

    /** A stored value. */
    public double value(int index) {
        return values[index];
    }

    double get(int column) {
        int index = Arrays.binarySearch(columns, column);
        return index < 0 ? 0 : values[index];
    }

    void copy(int first, double[] target, int offset, int length) {
        Arrays.fill(target, offset, offset + length, 0);
        int found = Arrays.binarySearch(columns, first);
        for (int i = found < 0 ? -found - 1 : found; i < columns.length && columns[i] < first + length; i++) {
            target[offset + columns[i] - first] = values[i];
        }
    }

    /** {@code places} has each column's new place, or −1 for one that goes. */
    SparseRow moved(int[] places) {
        long[] keys = IntStream.range(0, columns.length)
                .filter(i -> places[columns[i]] >= 0)
                .mapToLong(i -> (long) places[columns[i]] << Integer.SIZE | i)
                .sorted()
                .toArray();
        return new SparseRow(
                Arrays.stream(keys).mapToInt(key -> (int) (key >> Integer.SIZE)).toArray(),
                Arrays.stream(keys).mapToDouble(key -> values[(int) key]).toArray());
    }

    boolean isWellFormed(int width) {
        for (int i = 0; i < columns.length; i++) {
            if (columns[i] >= width || columns[i] <= (i == 0 ? -1 : columns[i - 1])) {
                return false;
            }
        }
        return columns.length == values.length;
    }
}
