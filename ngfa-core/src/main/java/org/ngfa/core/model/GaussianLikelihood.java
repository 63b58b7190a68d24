package org.ngfa.core.model;

import org.ngfa.core.likelihood.Likelihood;
import org.ngfa.core.prior.NoisePrior;

/**
 * The default likelihood, under which a value is its linear predictor plus Gaussian noise of precision τ. The precision
 * of a value is that of its sample times that of its feature, which lets a pass be a plain matrix product.
 *
 * @param noise the prior on τ, which also says what it varies by
 * @param floor variance added to every scaled value's squared error, so that an exact fit keeps some noise
 */
public record GaussianLikelihood(NoisePrior noise, double floor) implements Likelihood {
    /** Whether each feature has a precision of its own. */
    public boolean variesByFeature() {
        return noise.sharing() == NoisePrior.Sharing.FEATURE
                || noise.sharing() == NoisePrior.Sharing.SAMPLE_AND_FEATURE;
    }

    /** Whether each sample has a precision of its own in the view. */
    public boolean variesBySample() {
        return noise.sharing() == NoisePrior.Sharing.SAMPLE || noise.sharing() == NoisePrior.Sharing.SAMPLE_AND_FEATURE;
    }
}
