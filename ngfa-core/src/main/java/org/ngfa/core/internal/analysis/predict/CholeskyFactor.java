package org.ngfa.core.internal.analysis.predict;

import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.R064Store;

/** A factored precision matrix. Matrices are flat. */
final class CholeskyFactor {
    static {
        // Otherwise ojAlgo writes a note on unknown hardware to standard output.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private final Cholesky<Double> factor;

    /** Factors {@code matrix}, of at least one row, with {@code ridge} added to its diagonal. */
    CholeskyFactor(double[] matrix, int size, double ridge) {
        double[] shifted = matrix.clone();
        for (int i = 0; i < size; i++) {
            shifted[i * size + i] += ridge;
        }
        R064Store store = R064Store.wrap(shifted, size);
        factor = Cholesky.R064.make(store);
        if (!factor.decompose(store)) {
            throw new ArithmeticException("A precision matrix is not positive definite.");
        }
    }

    static double[] inverse(double[] matrix, int size) {
        return size == 0
                ? new double[0]
                : new CholeskyFactor(matrix, size, 0).factor.getInverse().toRawCopy1D();
    }

    synchronized double[] solve(double[] right) {
        return factor.getSolution(R064Store.wrap(right.clone())).toRawCopy1D();
    }
}
