package org.ngfa.core.internal.inference.variational.search;

import org.ngfa.core.internal.inference.variational.sweep.VariationalState;

/**
 * A change of structure that is to be tried.
 *
 * @param start the posterior just after the change
 * @param adds what it adds, so that it has come to nothing once that is pruned again
 */
public record TrialStart(VariationalState start, Adds adds) {
    /** What a move adds. */
    public enum Adds {
        NOTHING,
        /** New factors, or old ones in further views. */
        PAIRS,
        /** A second factor out of one. Both start in every view, so the count of pairs says nothing. */
        FACTOR
    }

    /** Whether what was added to {@code base} is gone after this many sweeps. */
    boolean isUndone(VariationalState base, VariationalState now, int sweeps) {
        boolean noMoreFactors = now.factors() <= base.factors();
        return switch (adds) {
            case NOTHING -> false;
            case PAIRS -> noMoreFactors && now.pairs() <= base.pairs() && now.youngest() > sweeps;
            case FACTOR -> noMoreFactors;
        };
    }
}
