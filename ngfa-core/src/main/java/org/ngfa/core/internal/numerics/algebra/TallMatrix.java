package org.ngfa.core.internal.numerics.algebra;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.numerics.SmallMatrices;

/** A matrix of many rows and few columns, padded for the kernels. Entries are set while it is built, and then only read. */
public final class TallMatrix {
    private static final int ROWS_PER_CALL = 64;

    /** Directions whose squared length is below this share of the longest are rounding error. */
    private static final double NEGLIGIBLE = 1e-13;

    private final int rows;
    private final int columns;
    private final int stride;
    private final double[] values;
    private final Kernels kernels;

    /** A matrix of zeros. */
    public TallMatrix(int rows, int columns, Kernels kernels) {
        this.rows = rows;
        this.columns = columns;
        this.stride = Kernels.padded(columns);
        this.values = new double[Kernels.padded(rows) * stride];
        this.kernels = kernels;
    }

    /** A copy of a flat, row-major matrix. */
    public static TallMatrix of(double[] flat, int columns, Kernels kernels) {
        TallMatrix thin = new TallMatrix(flat.length / columns, columns, kernels);
        for (int row = 0; row < thin.rows; row++) {
            System.arraycopy(flat, row * columns, thin.values, row * thin.stride, columns);
        }
        return thin;
    }

    /** A flat, row-major copy. */
    public double[] flat() {
        double[] flat = new double[rows * columns];
        for (int row = 0; row < rows; row++) {
            System.arraycopy(values, row * stride, flat, row * columns, columns);
        }
        return flat;
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** The number of columns. */
    public int columns() {
        return columns;
    }

    /** One entry. */
    public double get(int row, int column) {
        return values[row * stride + column];
    }

    /** Sets one entry. */
    public void set(int row, int column, double value) {
        values[row * stride + column] = value;
    }

    /** One column, times a number. */
    public double[] column(int column, double multiplier) {
        double[] picked = new double[rows];
        for (int row = 0; row < rows; row++) {
            picked[row] = multiplier * get(row, column);
        }
        return picked;
    }

    /** A function of each entry. */
    public TallMatrix map(DoubleUnaryOperator function) {
        TallMatrix mapped = new TallMatrix(rows, columns, kernels);
        for (int row = 0; row < rows; row++) {
            for (int at = row * stride; at < row * stride + columns; at++) {
                mapped.values[at] = function.applyAsDouble(values[at]);
            }
        }
        return mapped;
    }

    /** This times another of the same shape, entry by entry. */
    public TallMatrix times(TallMatrix other) {
        TallMatrix product = new TallMatrix(rows, columns, kernels);
        for (int i = 0; i < values.length; i++) {
            product.values[i] = values[i] * other.values[i];
        }
        return product;
    }

    /** This less a multiple of another of the same shape. */
    public TallMatrix minus(double multiplier, TallMatrix other) {
        TallMatrix difference = new TallMatrix(rows, columns, kernels);
        Arrays.setAll(difference.values, i -> values[i] - multiplier * other.values[i]);
        return difference;
    }

    /** This transposed times another with as many rows. */
    public double[][] transposeTimes(TallMatrix other) {
        double[] padded = new double[stride * other.stride];
        double[] block = new double[ROWS_PER_CALL * stride];
        for (int first = 0; first < rows; first += ROWS_PER_CALL) {
            int count = Math.min(ROWS_PER_CALL, rows - first);
            System.arraycopy(values, first * stride, block, 0, count * stride);
            kernels.multiplyAdd(block, 1, stride, stride, count, other.values, first, other.stride, padded);
        }
        double[][] product = new double[columns][];
        Arrays.setAll(product, i -> Arrays.copyOfRange(padded, i * other.stride, i * other.stride + other.columns));
        return product;
    }

    /** This times the first {@code width} columns of a square matrix. */
    public TallMatrix times(double[][] square, int width) {
        TallMatrix product = new TallMatrix(rows, width, kernels);
        double[] padded = new double[columns * product.stride];
        for (int i = 0; i < columns; i++) {
            System.arraycopy(square[i], 0, padded, i * product.stride, width);
        }
        kernels.multiplyAdd(
                values, stride, 1, Kernels.padded(rows), columns, padded, 0, product.stride, product.values);
        return product;
    }

    /** Orthonormal columns with the same span; where the rank falls short, the last are zero. */
    public TallMatrix orthonormal() {
        SmallMatrices.Spectrum spectrum = SmallMatrices.spectrum(transposeTimes(this));
        double[] lengths = spectrum.values();
        double[][] whitening = spectrum.vectors();
        for (double[] row : whitening) {
            Arrays.setAll(
                    row, k -> lengths[k] > Math.max(NEGLIGIBLE * lengths[0], 0) ? row[k] / Math.sqrt(lengths[k]) : 0);
        }
        return times(whitening, columns);
    }
}
