package org.ngfa.core.internal.variational;

import java.util.Arrays;
import org.ngfa.core.internal.model.ModelSpec;

/**
 * E[τ] of one view: a cell's precision is its sample's times its feature's. An axis along which the noise does not vary
 * holds equal values. The arrays are never changed.
 */
@SuppressWarnings("ArrayRecordComponent")
record Precisions(double[] bySample, double[] byFeature) {
    /** The same precision in every cell, on the axis that the model updates first. */
    static Precisions even(double precision, int samples, int features, ModelSpec model) {
        double[] bySample = new double[samples];
        double[] byFeature = new double[features];
        Arrays.fill(bySample, model.noiseByFeature() ? 1 : precision);
        Arrays.fill(byFeature, model.noiseByFeature() ? precision : 1);
        return new Precisions(bySample, byFeature);
    }
}
