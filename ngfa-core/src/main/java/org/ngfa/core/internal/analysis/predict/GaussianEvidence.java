package org.ngfa.core.internal.analysis.predict;

/**
 * The evidence of a Gaussian view: Σ x·E[g], Σ E[g gᵀ] and Σ x² over the observed features, each weighted by its
 * precision, and the sample's own relative precision.
 */
final class GaussianEvidence implements ViewEvidence {
    private final double[] linear;
    private final double[] quadratic;
    private final NoiseSpread spread;
    private double squares;
    private int entries;
    private double weight;
    private double noiseFactor;

    GaussianEvidence(int factors, double[] quadratic, NoiseSpread spread) {
        this.linear = new double[factors];
        this.quadratic = quadratic;
        this.spread = spread;
        this.weight = spread.precision(0, 0);
    }

    void add(double[] loadings, double precision, double centred) {
        double weighted = precision * centred;
        for (int k = 0; k < linear.length; k++) {
            linear[k] += weighted * loadings[k];
        }
        squares += weighted * centred;
        entries++;
    }

    @Override
    public void addTo(double[] shift, double[] precision) {
        for (int k = 0; k < linear.length; k++) {
            shift[k] += weight * linear[k];
        }
        for (int i = 0; i < quadratic.length; i++) {
            precision[i] += weight * quadratic[i];
        }
    }

    @Override
    public double update(ScorePosterior scores) {
        double error = squaredError(scores.mean(), scores.covariance());
        double before = weight;
        weight = spread.precision(entries, error);
        noiseFactor = spread.factor(entries, error);
        return Math.abs(weight / before - 1);
    }

    @Override
    public double sampleFactor() {
        return noiseFactor;
    }

    /** E[Σ (x − f·g)² / variance]. */
    private double squaredError(double[] mean, double[] covariance) {
        int factors = linear.length;
        double error = squares;
        for (int k = 0; k < factors; k++) {
            error -= 2 * mean[k] * linear[k];
            for (int j = 0; j < factors; j++) {
                error += quadratic[k * factors + j] * (mean[k] * mean[j] + covariance[k * factors + j]);
            }
        }
        return Math.max(error, 0);
    }
}
