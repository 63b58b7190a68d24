package org.ngfa.core.internal.model.loadings;

import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.prior.SlabPrior;

/** The slab w = |N(0, 1/λ)| of one view. The state is the number of loadings included and their Σ E[w²]. */
record HalfNormalSlab(SlabPrior slab, int features) implements ColumnPrior {
    @Override
    public Series start() {
        return Series.of(features / 2.0, features / 2.0);
    }

    @Override
    public Series update(Series state, Block block, Spike spike) {
        SlabBlock included = new SlabBlock(block, slab, state, true);
        spike.include(block, included.logBayesFactors());
        double[] sums = new double[SlabBlock.SUMS];
        included.mix(sums);
        return Series.of(sums);
    }

    @Override
    public Learned learn(Series state, Series sums) {
        return new Learned(Series.of(sums.get(0), sums.get(1)), SlabBlock.bound(slab, sums));
    }
}
