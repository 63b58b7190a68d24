package org.ngfa.core.internal.variational.sweep;

import java.util.Arrays;

/**
 * E[τ] of one view: a cell's precision is its sample's times its feature's. An axis along which the noise does not vary
 * holds equal values. The arrays are never changed.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Precisions(double[] bySample, double[] byFeature) {
    /** The same precision in every cell, on the axis that is updated first. */
    static Precisions even(double precision, int samples, int features, boolean variesByFeature) {
        double[] bySample = new double[samples];
        double[] byFeature = new double[features];
        Arrays.fill(bySample, variesByFeature ? 1 : precision);
        Arrays.fill(byFeature, variesByFeature ? precision : 1);
        return new Precisions(bySample, byFeature);
    }

    /** The same with every feature at their mean variance. */
    public Precisions evenedByFeature() {
        double[] evened = new double[byFeature.length];
        Arrays.fill(
                evened,
                evened.length
                        / Arrays.stream(byFeature)
                                .map(precision -> 1 / precision)
                                .sum());
        return new Precisions(bySample, evened);
    }

    /** One over the mean variance. */
    public double typical() {
        return 1 / (meanVariance(bySample) * meanVariance(byFeature));
    }

    private static double meanVariance(double[] precisions) {
        return Arrays.stream(precisions)
                .map(precision -> 1 / precision)
                .average()
                .orElseThrow();
    }
}
