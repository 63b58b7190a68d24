package org.ngfa.core.model;

import java.util.Arrays;

/**
 * The engine's side of a spike at zero. It knows the prior odds from the model's inclusion prior, and accounts for the
 * inclusions in the bound.
 */
@FunctionalInterface
public interface Spike {
    /** No spike: every coefficient is included. */
    Spike NONE = (block, logBayesFactors) -> Arrays.fill(block.inclusions(), 1);

    /** Sets the block's inclusions from each coefficient's log evidence under the slab, less that at zero. */
    void include(Block block, double[] logBayesFactors);
}
