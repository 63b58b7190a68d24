package org.ngfa.core;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable matrix of numbers. It may have no rows or no columns. */
public final class Matrix {
    private final int rows;
    private final int columns;
    private final double[] values;

    /** A function that gives the value of each entry of a new matrix. */
    @FunctionalInterface
    public interface Cell {
        /** The value at this place, both counted from 0. */
        double at(int row, int column);
    }

    private Matrix(int rows, int columns, double[] values) {
        this.rows = rows;
        this.columns = columns;
        this.values = values;
    }

    /** A matrix with a copy of these rows, which must be equally long. */
    public static Matrix of(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        if (Arrays.stream(rows).anyMatch(row -> row.length != columns)) {
            throw new IllegalArgumentException("The rows of a matrix must be equally long.");
        }
        return generate(rows.length, columns, (i, j) -> rows[i][j]);
    }

    /** A matrix filled row by row from {@code cell}. */
    public static Matrix generate(int rows, int columns, Cell cell) {
        double[] values = new double[Math.multiplyExact(rows, columns)];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                values[i * columns + j] = cell.at(i, j);
            }
        }
        return new Matrix(rows, columns, values);
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** The number of columns. */
    public int columns() {
        return columns;
    }

    /** One entry, counted from 0. */
    public double get(int row, int column) {
        return values[Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns)];
    }

    /** A copy of one row. */
    public double[] row(int row) {
        int from = Objects.checkIndex(row, rows) * columns;
        return Arrays.copyOfRange(values, from, from + columns);
    }

    /** A copy of one column. */
    public double[] column(int column) {
        return IntStream.range(0, rows).mapToDouble(row -> get(row, column)).toArray();
    }

    /** A copy of all rows. */
    public double[][] toArray() {
        return IntStream.range(0, rows).mapToObj(this::row).toArray(double[][]::new);
    }

    /** Whether no entry is infinite or NaN. */
    public boolean isFinite() {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix matrix
                && rows == matrix.rows
                && columns == matrix.columns
                && Arrays.equals(values, matrix.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(rows, columns, Arrays.hashCode(values));
    }

    @Override
    public String toString() {
        return "Matrix of " + rows + " x " + columns;
    }
}
