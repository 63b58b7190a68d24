package org.ngfa.core.recipe;

import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Passes;

/**
 * A kind of change to the set of factors, such as adding one or merging two. The search of a variational fit tries it
 * once the updates have settled. Each proposal gets a few sweeps of updates, and is kept only if the evidence lower
 * bound has then risen. A poor proposal therefore costs time, but does no harm.
 */
public interface Move {
    /** Its name in the setting {@code moves} and in {@code search.csv}. */
    String name();

    /** What to try, the most promising first; nothing if the move does not apply. */
    List<Proposal> propose(Fit fit, RandomGenerator random);

    /**
     * The present state of a fit as a move sees it, in the units of the scaled data.
     *
     * @param data the passes over the data
     * @param scores sample × factor
     * @param loadings for each view, kept feature × factor
     */
    record Fit(Passes data, Matrix scores, List<Matrix> loadings) {}

    /**
     * One change to try: some factors to take away, and others to add in every view. A proposal that would exceed
     * {@code max-factors} is not tried.
     *
     * @param removed their columns in the present scores
     * @param added the scores of each new factor, with a mean square of about 1
     */
    record Proposal(Set<Integer> removed, List<Series> added) {
        /** Copies the collections. */
        public Proposal {
            removed = Set.copyOf(removed);
            added = List.copyOf(added);
        }
    }
}
