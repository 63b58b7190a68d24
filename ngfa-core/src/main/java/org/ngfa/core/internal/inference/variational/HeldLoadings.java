package org.ngfa.core.internal.inference.variational;

import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.model.Spike;
import org.ngfa.core.prior.SlabPrior;

/** In the place of a prior, for loadings that are given: it leaves them as they are, and adds nothing to the ELBO. */
record HeldLoadings(Sparsity sparsity) implements LoadingPrior, ColumnPrior {
    @Override
    public ColumnPrior forView(ScaledView view, SlabPrior slab) {
        return this;
    }

    @Override
    public Series start() {
        return Series.of();
    }

    @Override
    public Series update(Series state, Block block, Spike spike) {
        return state;
    }

    @Override
    public Learned learn(Series state, Series sums) {
        return new Learned(state, 0);
    }
}
