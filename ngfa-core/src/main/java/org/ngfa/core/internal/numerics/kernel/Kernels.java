package org.ngfa.core.internal.numerics.kernel;

import java.util.Optional;

/**
 * The inner loops of a sweep. Matrices are flat and row-major, and the rows of the thin ones, which have a column for
 * each factor, are {@code stride} long, a multiple of {@link #BLOCK}.
 */
public interface Kernels {
    /** Numbers of output rows and strides are multiples of this. */
    int BLOCK = 8;

    /** The side of a whole tile, and the length of the rows of {@link #subtractRows}. */
    int ROW = 64;

    /** The exponential of this is still finite. */
    double LARGEST_EXPONENT = 700;

    /** {@code vector} or {@code plain}. */
    String name();

    /**
     * A matrix product that is added to {@code out}: out[j][c] += Σᵢ a[j·lineStep + i·step] · thin[first + i][c], for
     * j below {@code lines} and i below {@code steps}. The two steps make it either A·B or Aᵀ·B.
     */
    void multiplyAdd(
            double[] a,
            int lineStep,
            int step,
            int lines,
            int steps,
            double[] thin,
            int first,
            int stride,
            double[] out);

    /**
     * A sum of outer products over chosen rows: out[from + j·stride + c] += Σᵢ left[i][j] · right[i][c], at least for
     * all c ≥ j. Each of the first {@code count} {@code offsets} is where a chosen row starts.
     */
    void gatherOuter(double[] left, double[] right, int[] offsets, int count, int stride, double[] out, int from);

    /** Weighted squares: out[j] += Σᵢ a[j·lineStep + i·step]² · weights[first + i]. One of the two steps is 1. */
    void addSquares(
            double[] a, int lineStep, int step, int lines, int steps, double[] weights, int first, double[] out);

    /**
     * A sparse product: out[line][c] += value · thin[first + step][c] for each of {@code count} entries. An entry's position
     * holds two numbers of six bits, of which the line starts at bit {@code lineBit}, 0 or 6, and the step is the other.
     */
    void scatterRows(
            short[] positions,
            double[] values,
            int count,
            int lineBit,
            double[] thin,
            int first,
            int stride,
            double[] out);

    /** A combination of rows: out[c] −= Σⱼ weights[from + j] · rows[j·{@link #ROW} + c], for j below {@code count}. */
    void subtractRows(double[] weights, int from, int count, double[] rows, double[] out);

    /** out[at + c] −= scale · row[from + c] for c below {@code length}, a multiple of {@link #BLOCK}. */
    void subtractScaled(double scale, double[] row, int from, int length, double[] out, int at);

    /** Exponentials in place, of arguments that are held within ±{@link #LARGEST_EXPONENT}. */
    void exp(double[] values, int count);

    /** Logarithms in place, of finite and normal numbers above 0. */
    void log(double[] values, int count);

    /** The same loops in single precision, where that is faster. */
    default Optional<SingleKernels> single() {
        return Optional.empty();
    }

    /** The least multiple of {@link #BLOCK} that holds {@code size}. */
    static int padded(int size) {
        return (size + BLOCK - 1) / BLOCK * BLOCK;
    }
}
