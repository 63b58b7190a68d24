package org.ngfa.core.internal.variational;

import java.util.List;
import org.ngfa.core.Series;
import org.ngfa.core.prior.InclusionBelief;

/**
 * The whole variational posterior. Sweeps and moves make new ones, so a trial can be dropped at no cost.
 *
 * @param scores q(F)
 * @param loadings for each view
 * @param noise for each view
 * @param belief the inclusion prior's parameters
 * @param scoreCosts for each factor, the divergence of its scores from their prior; stale after a move
 * @param bound the evidence lower bound; stale after a move, until the next sweep
 */
record VariationalState(
        Scores scores,
        List<Loadings> loadings,
        List<Precisions> noise,
        InclusionBelief belief,
        Series scoreCosts,
        double bound) {
    int factors() {
        return scores.factors();
    }

    int pairs() {
        return loadings.stream().mapToInt(view -> view.pairs().size()).sum();
    }

    boolean isOn(int view, int factor) {
        return loadings.get(view).columnOf(factor) >= 0;
    }

    VariationalState withScores(Scores changed) {
        return new VariationalState(changed, loadings, noise, belief, scoreCosts, bound);
    }

    /** The age of the pair that was switched on last. */
    int youngest() {
        return loadings.stream()
                .flatMap(view -> view.pairs().stream())
                .mapToInt(Pair::age)
                .min()
                .orElse(Integer.MAX_VALUE);
    }
}
