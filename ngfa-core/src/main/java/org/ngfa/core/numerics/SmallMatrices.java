package org.ngfa.core.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.internal.numerics.special.IndexOrder;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/**
 * Inverses and decompositions of small square matrices, such as those with a row and a column for each factor. The work
 * is done by ojAlgo.
 */
public final class SmallMatrices {
    static {
        // Otherwise ojAlgo writes a note on unknown hardware to standard output.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    /** Eigenvalues, largest first, and their vectors as the columns of a matrix. */
    @SuppressWarnings("ArrayRecordComponent") // A result that is used at once.
    public record Spectrum(double[] values, double[][] vectors) {}

    /** The inverse of a matrix, and the logarithm of the absolute determinant of the matrix itself. */
    @SuppressWarnings("ArrayRecordComponent") // A result that is used at once.
    public record Inverse(double[][] matrix, double logDeterminant) {}

    private SmallMatrices() {}

    /** The lower triangular L with L·Lᵀ equal to a positive definite matrix. */
    public static double[][] cholesky(double[][] matrix) {
        return matrix.length == 0
                ? matrix
                : decompose(RawStore.wrap(matrix)).getL().toRawCopy2D();
    }

    /** Inverts a positive definite matrix. */
    public static Inverse invertDefinite(double[][] matrix) {
        if (matrix.length == 0) {
            return new Inverse(matrix, 0);
        }
        Cholesky<Double> decomposition = decompose(RawStore.wrap(matrix));
        return new Inverse(decomposition.getInverse().toRawCopy2D(), 2 * logDiagonal(decomposition.getL()));
    }

    /** Inverts any matrix that has rows and is far from singular. */
    public static Inverse invert(double[][] matrix) {
        RawStore store = RawStore.wrap(matrix);
        LU<Double> decomposition = LU.R064.make(store);
        decomposition.decompose(store);
        return new Inverse(decomposition.getInverse().toRawCopy2D(), logDiagonal(decomposition.getU()));
    }

    /** The orthogonal matrix nearest to a square one: U·Vᵀ of its singular value decomposition. */
    public static double[][] orthogonalFactor(double[][] matrix) {
        RawStore store = RawStore.wrap(matrix);
        SingularValue<Double> decomposition = SingularValue.R064.make(store);
        if (!decomposition.decompose(store)) {
            throw new ArithmeticException("A singular value decomposition failed.");
        }
        return decomposition.getU().multiply(decomposition.getV().transpose()).toRawCopy2D();
    }

    /** The spectrum of a symmetric matrix. */
    public static Spectrum spectrum(double[][] matrix) {
        int size = matrix.length;
        if (size == 0) {
            return new Spectrum(new double[0], matrix);
        }
        R064Store store = R064Store.FACTORY.copy(RawStore.wrap(matrix).transpose());
        Eigenvalue<Double> decomposition = Eigenvalue.R064.make(store, true);
        if (!decomposition.decompose(store)) {
            throw new ArithmeticException("An eigendecomposition failed.");
        }
        MatrixStore<Double> values = decomposition.getD();

        int[] order = IndexOrder.by(size, i -> -values.doubleValue(i, i));

        return new Spectrum(
                Arrays.stream(order).mapToDouble(i -> values.doubleValue(i, i)).toArray(),
                RowMatrices.selectColumns(decomposition.getV().toRawCopy2D(), order));
    }

    private static Cholesky<Double> decompose(MatrixStore<Double> matrix) {
        Cholesky<Double> decomposition = Cholesky.R064.make(matrix);
        if (!decomposition.decompose(matrix)) {
            throw new ArithmeticException("A precision matrix is not positive definite.");
        }
        return decomposition;
    }

    private static double logDiagonal(MatrixStore<Double> matrix) {
        return IntStream.range(0, matrix.getRowDim())
                .mapToDouble(k -> Math.log(Math.abs(matrix.doubleValue(k, k))))
                .sum();
    }
}
