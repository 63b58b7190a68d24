package org.ngfa.core.internal.model.standard;

import org.ngfa.core.prior.GammaPrecision;
import org.ngfa.core.prior.SlabPrior;

/** The paper's slab, or the same with one precision for each view and factor. */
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
