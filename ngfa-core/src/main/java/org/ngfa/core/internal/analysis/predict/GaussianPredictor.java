package org.ngfa.core.internal.analysis.predict;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** A view with Gaussian noise, whose variance is the feature's times the sample's factor. */
public final class GaussianPredictor implements ViewPredictor {
    private final double[][] loadings;
    private final double[][] loadingVariances;
    private final double[] noise;
    private final NoiseSpread spread;

    /** The variance of a feature's estimated centre, over its noise. */
    private final double centreShare;

    /** Σ E[g gᵀ] / variance over all features, which saves the work where few are missing. */
    private final double[] completeMoments;

    /**
     * Keeps the arrays.
     *
     * @param loadings feature × factor
     * @param noise each feature's variance; 0 for a feature that took no part
     * @param sampleFactors the noise factors of the training samples that had this view
     */
    public GaussianPredictor(double[][] loadings, double[][] loadingVariances, double[] noise, double[] sampleFactors) {
        this.loadings = loadings;
        this.loadingVariances = loadingVariances;
        this.noise = noise;
        this.spread = NoiseSpread.of(sampleFactors);
        this.centreShare = spread.typical() / Math.max(sampleFactors.length, 1);
        this.completeMoments = new double[loadings[0].length * loadings[0].length];
        for (int d = 0; d < noise.length; d++) {
            addMoments(d, 1, completeMoments);
        }
    }

    @Override
    public ViewEvidence evidence(double[] values, IntPredicate measured, IntToDoubleFunction intercepts) {
        boolean mostlyObserved = Arrays.stream(values).filter(Double::isNaN).count() * 2 < values.length;
        double[] quadratic = mostlyObserved ? completeMoments.clone() : new double[completeMoments.length];
        GaussianEvidence evidence = new GaussianEvidence(loadings[0].length, quadratic, spread);
        for (int d = 0; d < values.length; d++) {
            boolean observed = !Double.isNaN(values[d]);
            if (observed != mostlyObserved) {
                addMoments(d, observed ? 1 : -1, quadratic);
            }
            if (observed && precision(d) > 0) {
                evidence.add(loadings[d], precision(d), values[d] - intercepts.applyAsDouble(d));
            }
        }
        return evidence;
    }

    @Override
    public double mean(int feature, double intercept, ScorePosterior scores, double sampleFactor) {
        return intercept + scores.signalMean(loadings[feature]);
    }

    @Override
    public double variance(int feature, double intercept, ScorePosterior scores, double sampleFactor) {
        return scores.signalVariance(loadings[feature], loadingVariances[feature])
                + noise[feature] * (sampleFactor + centreShare);
    }

    private void addMoments(int feature, double sign, double[] sum) {
        double weight = sign * precision(feature);
        double[] row = loadings[feature];
        int factors = row.length;
        for (int k = 0; k < factors; k++) {
            for (int j = 0; j < factors; j++) {
                sum[k * factors + j] += weight * row[k] * row[j];
            }
            sum[k * factors + k] += weight * loadingVariances[feature][k];
        }
    }

    private double precision(int feature) {
        return noise[feature] > 0 ? 1 / noise[feature] : 0;
    }
}
