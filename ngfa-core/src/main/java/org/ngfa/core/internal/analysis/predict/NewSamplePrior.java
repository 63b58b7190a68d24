package org.ngfa.core.internal.analysis.predict;

import java.util.Arrays;

/**
 * The Gaussian prior of a new sample's scores.
 *
 * @param shift the precision times the mean
 * @param precision factor × factor, flat
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record NewSamplePrior(double[] shift, double[] precision) {
    /** The prior of this mean and flat covariance. */
    public static NewSamplePrior of(double[] mean, double[] covariance) {
        double[] precision = CholeskyFactor.inverse(covariance, mean.length);
        return new NewSamplePrior(SampleScorer.times(precision, mean), precision);
    }

    /**
     * Mean 0, and E[f fᵀ] over the training samples. Sparse factors come out correlated, and that is how a factor of one
     * view tells of a factor of another. One pseudo-sample for each factor keeps it invertible.
     */
    public static NewSamplePrior like(double[][] scores, int factors) {
        double share = 1.0 / (scores.length + factors);
        double[] moments = new double[factors * factors];
        double[] sums = new double[factors];
        for (int k = 0; k < factors; k++) {
            Arrays.fill(sums, 0);
            for (double[] row : scores) {
                double weight = share * row[k];
                for (int j = 0; j < factors; j++) {
                    sums[j] += weight * row[j];
                }
            }
            System.arraycopy(sums, 0, moments, k * factors, factors);
        }
        for (int k = 0; k < factors; k++) {
            moments[k * factors + k] = 1;
        }
        return of(new double[factors], moments);
    }

    /** The prior of mean + deviation · z, where z has this prior, whose mean is 0. */
    public NewSamplePrior scaled(double[] means, double[] deviations) {
        double[] scaled = new double[precision.length];
        Arrays.setAll(scaled, i -> precision[i] / (deviations[i / means.length] * deviations[i % means.length]));
        return new NewSamplePrior(SampleScorer.times(scaled, means), scaled);
    }
}
