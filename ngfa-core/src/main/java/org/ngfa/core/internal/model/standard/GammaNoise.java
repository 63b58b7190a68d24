package org.ngfa.core.internal.model.standard;

import org.ngfa.core.prior.GammaPrecision;
import org.ngfa.core.prior.NoisePrior;

/** Independent gamma priors on the noise precisions. */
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
