package org.ngfa.baselines.internal.common;

import org.ngfa.core.numerics.Vectors;

/**
 * Draws one normal vector after another, each from its own precision matrix P and shift h = P·mean. There is one for each
 * feature or sample, so the Cholesky factor is worked out in place: a library call would allocate for every one.
 */
public final class NormalSampler {
    private final double[][] precision;
    private final double[] vector;

    public NormalSampler(int size) {
        precision = new double[size][size];
        vector = new double[size];
    }

    /** To be filled, at least in its lower triangle, before {@link #factorise}. */
    public double[][] precision() {
        return precision;
    }

    /** To be filled with the shift before {@link #draw}, which leaves the draw in it. */
    public double[] vector() {
        return vector;
    }

    /** Replaces P by L, with L·Lᵀ = P. It serves any number of draws. */
    public void factorise() {
        for (int k = 0; k < vector.length; k++) {
            double[] row = precision[k];
            solveLower(row, k);
            double pivot = row[k] - Vectors.dot(row, row, k);
            if (!(pivot > 0)) {
                throw new ArithmeticException("A precision matrix is not positive definite.");
            }
            row[k] = Math.sqrt(pivot);
        }
    }

    /** L⁻ᵀ(L⁻¹·h + ε). */
    public void draw(RandomStream random) {
        solveLower(vector, vector.length);
        for (int k = 0; k < vector.length; k++) {
            vector[k] += random.normal();
        }
        for (int k = vector.length - 1; k >= 0; k--) {
            double[] row = precision[k];
            double value = vector[k] / row[k];
            vector[k] = value;
            for (int j = 0; j < k; j++) {
                vector[j] -= row[j] * value;
            }
        }
    }

    private void solveLower(double[] values, int length) {
        for (int j = 0; j < length; j++) {
            values[j] = (values[j] - Vectors.dot(precision[j], values, j)) / precision[j][j];
        }
    }
}
