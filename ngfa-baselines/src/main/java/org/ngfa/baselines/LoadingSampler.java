package org.ngfa.baselines;

import java.util.List;

/** What tells the Gibbs samplers apart: the prior of the loadings, with the state of its own variables. */
interface LoadingSampler {
    /** Draws the loadings of all views in place, then the prior's variables, for the step counted from 1. */
    void draw(List<Table> loadings, Table scores, double[] noisePrecisions, int step, long seed);

    /** Whether single loadings are switched on and off, so that they have inclusion probabilities. */
    boolean selectsLoadings();

    /** Drops all other factors. */
    void keep(int[] kept);

    void pass(Tape tape);
}
