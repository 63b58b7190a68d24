package org.ngfa.baselines.internal.common;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;
import org.ngfa.core.inference.ViewPosterior;

/**
 * What a run found, in scaled units.
 *
 * @param scores sample × factor
 * @param views the loadings and noise of each view
 * @param converged whether the stopping rule was met, or the chain looks settled
 * @param statistics further figures of the method
 */
public record RunResult(Estimate scores, List<ViewPosterior> views, boolean converged, Map<String, Double> statistics) {
    /** The least noise variance, as a share of a view's. A view can be exactly of low rank. */
    public static final double NOISE_FLOOR = 1e-6;

    /** A point estimate. */
    public static Estimate certain(Matrix mean) {
        return new Estimate(mean, Matrix.generate(mean.rows(), mean.columns(), (i, k) -> 0));
    }

    /** A view whose noise is the same for all samples, and whose centres are the features' means. */
    public static ViewPosterior view(
            Estimate loadings, @Nullable Matrix inclusion, IntToDoubleFunction noiseVariances, int samples) {
        int features = loadings.mean().rows();
        Noise noise = new Noise(Series.generate(features, noiseVariances), Series.generate(samples, n -> 1));
        return new ViewPosterior(loadings, inclusion, Series.generate(features, d -> 0), noise);
    }
}
