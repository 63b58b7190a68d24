package org.ngfa.core.internal.model;

import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.SlabPrior;

/**
 * The model that every engine fits: x = offset + f·(z∘w) + noise, with f ~ N(0, 1) and offset ~ N(0, 1).
 *
 * @param inclusion the prior on z
 * @param slab the prior on w
 * @param noise the prior on the noise
 * @param truncation K, the most factors that can be in use
 * @param offsets whether each feature's centre is learned; if not, it is the mean of its observed cells
 * @param noiseFloor variance added to every scaled cell's squared error, so that an exact fit keeps some noise
 */
public record ModelSpec(
        InclusionPrior inclusion,
        SlabPrior slab,
        NoisePrior noise,
        int truncation,
        boolean offsets,
        double noiseFloor) {
    /** Whether each feature has a precision of its own. */
    public boolean noiseByFeature() {
        return noise.sharing() == NoisePrior.Sharing.FEATURE
                || noise.sharing() == NoisePrior.Sharing.SAMPLE_AND_FEATURE;
    }

    /** Whether each sample has a precision of its own in each view. */
    public boolean noiseBySample() {
        return noise.sharing() == NoisePrior.Sharing.SAMPLE || noise.sharing() == NoisePrior.Sharing.SAMPLE_AND_FEATURE;
    }
}
