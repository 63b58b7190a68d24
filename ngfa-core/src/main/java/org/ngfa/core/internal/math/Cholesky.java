package org.ngfa.core.internal.math;

import org.ojalgo.matrix.store.R064Store;

/** Small positive definite systems, through ojAlgo. Matrices are flat and row-major. */
public final class Cholesky {
    private Cholesky() {}

    /** The inverse of a positive definite {@code size} × {@code size} matrix. */
    public static double[] inverse(double[] matrix, int size) {
        if (size == 0) {
            return new double[0];
        }
        R064Store store = R064Store.wrap(matrix.clone(), size);
        var decomposition = org.ojalgo.matrix.decomposition.Cholesky.R064.make(store);
        if (!decomposition.decompose(store)) {
            throw new ArithmeticException("A precision matrix is not positive definite.");
        }
        return decomposition.getInverse().toRawCopy1D();
    }
}
