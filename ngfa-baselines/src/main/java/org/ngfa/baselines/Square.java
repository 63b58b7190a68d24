package org.ngfa.baselines;

import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.RawStore;

/** Factor × factor matrices; the decompositions are ojAlgo's. A matrix may have no rows. */
final class Square {
    static {
        // Otherwise ojAlgo writes a note on unknown hardware to standard output.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private Square() {}

    /** The inverse of a matrix, and the logarithm of the absolute determinant of the matrix itself. */
    @SuppressWarnings("ArrayRecordComponent") // A pair of results, never compared.
    record Inverse(double[][] matrix, double logDeterminant) {}

    static double[][] identity(int size) {
        return diagonal(Rows.filled(size, 1));
    }

    static double[][] diagonal(double[] entries) {
        double[][] matrix = new double[entries.length][entries.length];
        for (int k = 0; k < entries.length; k++) {
            matrix[k][k] = entries[k];
        }
        return matrix;
    }

    /** The rows of a flat matrix. */
    static double[][] unflatten(double[] flat, int size) {
        double[][] matrix = new double[size][size];
        for (int k = 0; k < size; k++) {
            System.arraycopy(flat, k * size, matrix[k], 0, size);
        }
        return matrix;
    }

    static double trace(double[][] matrix) {
        double sum = 0;
        for (int k = 0; k < matrix.length; k++) {
            sum += matrix[k][k];
        }
        return sum;
    }

    static double[][] transpose(double[][] matrix) {
        double[][] turned = new double[matrix.length][matrix.length];
        for (int j = 0; j < matrix.length; j++) {
            for (int k = 0; k < matrix.length; k++) {
                turned[k][j] = matrix[j][k];
            }
        }
        return turned;
    }

    /** T·S·Tᵀ for a symmetric S. */
    static double[][] sandwich(double[][] outer, double[][] symmetric) {
        return Rows.combine(outer, transpose(Rows.combine(outer, symmetric)));
    }

    /** The rows and columns of the factors that are kept. */
    static double[][] select(double[][] matrix, int[] kept) {
        return Rows.selectColumns(Rows.select(matrix, kept), kept);
    }

    /** The lower triangular L with L·Lᵀ equal to a positive definite matrix. */
    static double[][] cholesky(double[][] matrix) {
        if (matrix.length == 0) {
            return matrix;
        }
        RawStore store = RawStore.wrap(matrix);
        Cholesky<Double> decomposition = Cholesky.R064.make(store);
        if (!decomposition.decompose(store)) {
            throw new ArithmeticException("A precision matrix is not positive definite.");
        }
        return decomposition.getL().toRawCopy2D();
    }

    /** Inverts a positive definite matrix. */
    static Inverse invertDefinite(double[][] matrix) {
        double[][] lower = cholesky(matrix);
        double[][] inverse = identity(matrix.length);
        solveLower(lower, inverse);
        solveUpper(lower, inverse);
        return new Inverse(inverse, 2 * logDiagonal(lower));
    }

    /** Inverts any matrix that is far from singular. */
    static Inverse invert(double[][] matrix) {
        RawStore store = RawStore.wrap(matrix);
        LU<Double> decomposition = LU.R064.make(store);
        decomposition.decompose(store);
        return new Inverse(
                decomposition.getInverse().toRawCopy2D(),
                logDiagonal(decomposition.getU().toRawCopy2D()));
    }

    /** Replaces {@code rows} by L⁻¹·rows. */
    private static void solveLower(double[][] lower, double[][] rows) {
        for (int k = 0; k < lower.length; k++) {
            for (int j = 0; j < k; j++) {
                Rows.add(rows[k], -lower[k][j], rows[j]);
            }
            Rows.scale(rows[k], 1 / lower[k][k]);
        }
    }

    /** Replaces {@code rows} by L⁻ᵀ·rows. */
    private static void solveUpper(double[][] lower, double[][] rows) {
        for (int k = lower.length - 1; k >= 0; k--) {
            for (int j = k + 1; j < lower.length; j++) {
                Rows.add(rows[k], -lower[j][k], rows[j]);
            }
            Rows.scale(rows[k], 1 / lower[k][k]);
        }
    }

    private static double logDiagonal(double[][] matrix) {
        double sum = 0;
        for (int k = 0; k < matrix.length; k++) {
            sum += Math.log(Math.abs(matrix[k][k]));
        }
        return sum;
    }
}
