package org.ngfa.core.internal.analysis.predict;

/** The Gaussian posterior of one sample's scores. The covariance is flat. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record ScorePosterior(double[] mean, double[] covariance) {
    /** The variance of one score. */
    public double variance(int factor) {
        return covariance[factor * mean.length + factor];
    }

    /** E[f·g] for one feature's loadings g. */
    double signalMean(double[] loadings) {
        double sum = 0;
        for (int k = 0; k < mean.length; k++) {
            sum += mean[k] * loadings[k];
        }
        return sum;
    }

    /** Var[f·g] = E[g]ᵀ Cov[f] E[g] + Σ Var[gₖ] E[fₖ²]. */
    double signalVariance(double[] loadings, double[] loadingVariances) {
        int factors = mean.length;
        double variance = 0;
        for (int k = 0; k < factors; k++) {
            variance += loadingVariances[k] * (mean[k] * mean[k] + variance(k));
            double before = 0;
            for (int j = 0; loadings[k] != 0 && j < k; j++) {
                before += loadings[j] * covariance[k * factors + j];
            }
            variance += loadings[k] * (2 * before + loadings[k] * variance(k));
        }
        return Math.max(variance, 0);
    }
}
