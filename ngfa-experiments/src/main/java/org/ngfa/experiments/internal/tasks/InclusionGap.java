package org.ngfa.experiments.internal.tasks;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.FactorMatching;

/**
 * How inclusion probabilities differ from a reference's, in the factors that both found. Loadings that both are sure
 * of, and agree on, are left out: they are the great majority, and would make any gap look small.
 *
 * @param error the mean absolute difference
 * @param bias the mean difference; below 0 if the method includes less than the reference
 * @param paired the share of the reference's factors that the method found
 */
record InclusionGap(double error, double bias, double paired) {
    private static final double LEAST_CORRELATION = 0.7;
    private static final double DOUBT = 0.05;

    /** All four are feature × factor. */
    static InclusionGap of(Matrix referenceLoadings, Matrix referenceInclusion, Matrix loadings, Matrix inclusion) {
        double[][] correlations = FactorMatching.correlations(referenceLoadings, loadings);
        int[] partners = FactorMatching.bestOfEitherSign(correlations);
        DoubleStream.Builder differences = DoubleStream.builder();
        double paired = 0;
        for (int k = 0; k < partners.length; k++) {
            if (partners[k] != FactorMatching.NONE && Math.abs(correlations[k][partners[k]]) >= LEAST_CORRELATION) {
                paired++;
                for (int d = 0; d < inclusion.rows(); d++) {
                    double found = inclusion.get(d, partners[k]);
                    double expected = referenceInclusion.get(d, k);
                    if (Math.max(found, expected) > DOUBT && Math.min(found, expected) < 1 - DOUBT) {
                        differences.add(found - expected);
                    }
                }
            }
        }
        double[] gaps = differences.build().toArray();
        return new InclusionGap(
                Arrays.stream(gaps).map(Math::abs).average().orElse(paired > 0 ? 0 : Double.NaN),
                Arrays.stream(gaps).average().orElse(paired > 0 ? 0 : Double.NaN),
                paired / partners.length);
    }
}
