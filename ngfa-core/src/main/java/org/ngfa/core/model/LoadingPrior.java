package org.ngfa.core.model;

import org.ngfa.core.InputException;
import org.ngfa.core.prior.SlabPrior;

/**
 * A prior on the loadings of a view, which users choose with the setting {@code loadings}. It declares its properties,
 * and makes a {@link ColumnPrior} that does the arithmetic for a given view.
 */
@FunctionalInterface
public interface LoadingPrior {
    /** The choice of who decides which loadings are exactly zero. */
    enum Sparsity {
        /**
         * The model's inclusion prior decides. This prior describes only the other loadings, the slab, and calls its
         * {@link Spike}.
         */
        MODEL,
        /** This prior decides, and writes the block's inclusion probabilities. */
        OWN,
        /** No loading is exactly zero, as under a shrinkage prior. The result has no inclusion probabilities. */
        NONE
    }

    /**
     * The prior for one view, made for a fit and again to describe its result.
     *
     * @param slab the model's prior on the precision of loadings that are not zero, for a prior that wants one
     * @throws InputException if the view cannot be used
     */
    ColumnPrior forView(ScaledView view, SlabPrior slab);

    /** Which loadings are exactly zero; by default none. */
    default Sparsity sparsity() {
        return Sparsity.NONE;
    }

    /**
     * Whether a factor's loadings depend on each other given the state, as along the edges of a graph. If so, each block of a variational
     * fit holds all features of the view, and the prior can go through its edges once in a sweep.
     */
    default boolean couplesFeatures() {
        return false;
    }

    /** Whether no loading is negative. New factors are then turned to suit, since their sign is not free. */
    default boolean isNonNegative() {
        return false;
    }

    /**
     * Whether a loading is zero under the model's spike, and otherwise N(0, 1/λ) under the slab that the prior is given. The sampler
     * can then mix and rescale the factors in single strides, and {@code posterior=factorised} applies.
     */
    default boolean isSpikeAndSlab() {
        return false;
    }
}
