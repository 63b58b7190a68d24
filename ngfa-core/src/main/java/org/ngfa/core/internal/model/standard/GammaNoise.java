package org.ngfa.core.internal.model.standard;

import org.ngfa.core.prior.GammaPrecision;
import org.ngfa.core.prior.NoisePrior;

/**
 * Independent gamma priors on the noise precisions τ. With a τ for each sample of a view it is the prior of Yang and
 * Koeppl (2018), updated by their equation (22). With one for each feature or view, that update sums over other
 * entries.
 */
public final class GammaNoise extends GammaPrecision implements NoisePrior {
    private final Sharing sharing;

    /** τ ~ Gamma(shape, rate). */
    public GammaNoise(double shape, double rate, Sharing sharing) {
        super(shape, rate);
        this.sharing = sharing;
    }

    @Override
    public Sharing sharing() {
        return sharing;
    }
}
