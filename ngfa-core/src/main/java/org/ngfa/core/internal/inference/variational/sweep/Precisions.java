package org.ngfa.core.internal.inference.variational.sweep;

import java.util.Arrays;
import org.ngfa.core.Series;

/**
 * E[τ] of one view: an entry's precision is its sample's times its feature's. An axis along which the noise does not vary
 * holds equal values. The arrays are never changed. Under an entry likelihood they approximate the weights.
 *
 * @param bySample one for each sample
 * @param byFeature one for each feature
 * @param parameters an entry likelihood's parameter for each feature; otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent")
public record Precisions(double[] bySample, double[] byFeature, Series parameters) {
    /** The same precision in every entry, on the axis that is updated first. */
    static Precisions even(double precision, int samples, int features, boolean variesByFeature, Series parameters) {
        double[] bySample = new double[samples];
        double[] byFeature = new double[features];
        Arrays.fill(bySample, variesByFeature ? 1 : precision);
        Arrays.fill(byFeature, variesByFeature ? precision : 1);
        return new Precisions(bySample, byFeature, parameters);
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
        return new Precisions(bySample, evened, parameters);
    }

    /** With this much added to the sum over each sample and each feature, where those by sample average 1. */
    public Precisions withAddedWeight(double weight) {
        double ofSample = weight / Arrays.stream(byFeature).sum();
        double ofFeature = weight / bySample.length;
        return new Precisions(
                Arrays.stream(bySample).map(own -> own + ofSample).toArray(),
                Arrays.stream(byFeature).map(own -> own + ofFeature).toArray(),
                parameters);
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
