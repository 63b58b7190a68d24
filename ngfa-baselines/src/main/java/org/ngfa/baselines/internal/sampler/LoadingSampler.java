package org.ngfa.baselines.internal.sampler;

import java.util.List;
import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.StateFields;

/** Draws the loadings under one prior, and holds the variables of that prior. */
public interface LoadingSampler {
    /** Draws the loadings of all views in place, then the prior's variables, for the step counted from 1. */
    void draw(List<FactorTable> loadings, FactorTable scores, double[] noisePrecisions, int step, long seed);

    /** Whether single loadings are switched on and off, so that they have inclusion probabilities. */
    boolean selectsLoadings();

    /** Drops all other factors. */
    void keep(int[] kept);

    void sync(StateFields state);
}
