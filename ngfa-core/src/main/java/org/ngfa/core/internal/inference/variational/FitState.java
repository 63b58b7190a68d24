package org.ngfa.core.internal.inference.variational;

import java.util.Optional;

/**
 * All restarts of a fit: what a checkpoint holds.
 *
 * @param restart the one under way, from 0
 * @param earlierSweeps the sweeps of those before it
 * @param current the one under way
 * @param best the best of those before it, if any
 */
record FitState(int restart, int earlierSweeps, Restart current, Optional<Restart> best) {
    FitState with(Restart changed) {
        return new FitState(restart, earlierSweeps, changed, best);
    }

    Restart winner() {
        return best.filter(run -> run.ascent().elbo() >= current.ascent().elbo())
                .orElse(current);
    }
}
