package org.ngfa.core.internal.model.design;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.ngfa.core.numerics.Vectors;

/**
 * The variance of one covariate's coefficient if samples are independent only between subjects: the sum over subjects of
 * (Σ weight × residual)². With few subjects that sum is too small and unsteady. So it is divided by its expectation, and
 * widened by Student's t at its effective degrees of freedom, both under independent values (Young 2016).
 *
 * @param bias the sum's expectation over the true variance; 0 if the design leaves nothing to estimate it from
 * @param freedom its effective degrees of freedom
 */
record Sandwich(double bias, double freedom) {
    private static final double NEGLIGIBLE = 1e-6;
    private static final double NORMAL_QUANTILE = 1.959963984540054;

    /** {@code subjects} lists each one's rows of the design. */
    static Sandwich of(LeastSquares design, int covariate, List<int[]> subjects) {
        // The sum is a quadratic form with the matrix G = diag(Σ weight²) − Z·Zᵀ, where Z holds Σ weight × row of Q.
        double[][] overlaps = new double[design.rank()][design.rank()];
        double trace = 0;
        double traceOfSquare = 0;
        for (int[] rows : subjects) {
            double own = 0;
            double[] z = new double[design.rank()];
            for (int n : rows) {
                double weight = design.weight(covariate, n);
                own += weight * weight;
                Vectors.add(z, weight, design.basis(n));
            }
            trace += own - Vectors.dot(z, z);
            traceOfSquare += own * (own - 2 * Vectors.dot(z, z));
            for (int i = 0; i < z.length; i++) {
                Vectors.add(overlaps[i], z[i], z);
            }
        }
        traceOfSquare += Arrays.stream(overlaps)
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
        double bias = trace / design.variance(covariate);
        return bias > NEGLIGIBLE ? new Sandwich(bias, Math.max(trace * trace / traceOfSquare, 1)) : new Sandwich(0, 1);
    }

    boolean isEstimable() {
        return bias > 0;
    }

    /** What the sum is multiplied by, so that 1.96 of its roots to either side make a 95% interval. */
    double correction() {
        return Math.pow(new TDistribution(freedom).inverseCumulativeProbability(0.975) / NORMAL_QUANTILE, 2) / bias;
    }
}
