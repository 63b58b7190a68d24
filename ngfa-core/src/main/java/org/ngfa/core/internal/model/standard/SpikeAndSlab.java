package org.ngfa.core.internal.model.standard;

import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.prior.SlabPrior;

/** The paper's prior: g = z·w, with z under the model's inclusion prior and w ~ N(0, 1/λ) under its slab prior. */
public final class SpikeAndSlab implements LoadingPrior {
    @Override
    public GaussianSlab forView(ScaledView view, SlabPrior slab) {
        return new GaussianSlab(slab, view.size(), true);
    }

    @Override
    public Sparsity sparsity() {
        return Sparsity.MODEL;
    }

    @Override
    public boolean isSpikeAndSlab() {
        return true;
    }
}
