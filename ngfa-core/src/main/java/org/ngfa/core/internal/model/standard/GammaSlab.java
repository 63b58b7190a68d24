package org.ngfa.core.internal.model.standard;

import org.ngfa.core.prior.GammaPrecision;
import org.ngfa.core.prior.SlabPrior;

/**
 * A gamma prior on the precision λ of the loadings that are not zero. With a λ for each loading it is the slab of Yang
 * and Koeppl (2018), updated by their equation (21). With one for each view and factor, that update sums over the
 * loadings.
 */
public final class GammaSlab extends GammaPrecision implements SlabPrior {
    private final boolean perElement;

    /** λ ~ Gamma(shape, rate). */
    public GammaSlab(double shape, double rate, boolean perElement) {
        super(shape, rate);
        this.perElement = perElement;
    }

    @Override
    public boolean perElement() {
        return perElement;
    }
}
