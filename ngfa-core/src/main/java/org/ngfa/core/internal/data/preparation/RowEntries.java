package org.ngfa.core.internal.data.preparation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * One sample's values. Columns that are not listed hold 0, and NaN is missing.
 *
 * @param columns ascending
 * @param values one for each of them
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed; a copy for each use would double the cost of a pass.
public record RowEntries(int[] columns, double[] values) {
    /** So many entries, each with its column and its value. */
    public static RowEntries of(int size, IntUnaryOperator column, IntToDoubleFunction value) {
        RowEntries entries = new RowEntries(new int[size], new double[size]);
        Arrays.setAll(entries.columns, column);
        Arrays.setAll(entries.values, value);
        return entries;
    }

    /** The entries of the columns whose place is not -1, at those places, which must ascend too. */
    public RowEntries moved(int[] places) {
        int[] keptColumns = new int[columns.length];
        double[] keptValues = new double[columns.length];
        int size = 0;
        for (int i = 0; i < columns.length; i++) {
            if (places[columns[i]] >= 0) {
                keptColumns[size] = places[columns[i]];
                keptValues[size++] = values[i];
            }
        }
        return new RowEntries(Arrays.copyOf(keptColumns, size), Arrays.copyOf(keptValues, size));
    }

    /** The whole row. */
    public double[] dense(int width) {
        double[] row = new double[width];
        for (int i = 0; i < columns.length; i++) {
            row[columns[i]] = values[i];
        }
        return row;
    }
}
