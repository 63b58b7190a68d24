package org.ngfa.core.model;

import java.util.Arrays;

/**
 * A callback through which a {@link ColumnPrior} lets the engine decide which loadings are exactly zero. The prior says
 * how strongly the data favour each loading. The engine adds the prior odds from the model's inclusion prior, and
 * accounts for the result in the evidence lower bound.
 */
@FunctionalInterface
public interface Spike {
    /** No spike: every coefficient is included. */
    Spike NONE = (block, logBayesFactors) -> Arrays.fill(block.inclusions(), 1);

    /** Sets the block's inclusions from each coefficient's log evidence under the slab, less that at zero. */
    void include(Block block, double[] logBayesFactors);
}
