package org.ngfa.core.inference;

import org.jspecify.annotations.Nullable;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;

/**
 * The part of a {@link Posterior} that describes one view. It is in the units of the scaled data, and covers only the
 * <em>kept</em> features, which are those that vary.
 *
 * @param loadings kept feature × factor
 * @param inclusion of the same shape; null if the method has none
 * @param offsets the fit's own centres; all 0 if it learns none
 * @param noise variances by kept feature, and factors by sample
 * @param parts what the model's optional parts learned
 */
public record ViewPosterior(
        Estimate loadings, @Nullable Matrix inclusion, Series offsets, Noise noise, PartEstimates parts) {
    /** An answer without optional parts. */
    public ViewPosterior(Estimate loadings, @Nullable Matrix inclusion, Series offsets, Noise noise) {
        this(loadings, inclusion, offsets, noise, PartEstimates.NONE);
    }
}
