package org.ngfa.core.internal.inference.variational.sweep;

import java.util.List;
import java.util.function.Function;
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
 * @param elbo the evidence lower bound; stale after a move, until the next sweep
 */
public record VariationalState(
        Scores scores,
        List<ViewLoadings> loadings,
        List<Precisions> noise,
        InclusionBelief belief,
        Series scoreCosts,
        double elbo) {
    public int factors() {
        return scores.factors();
    }

    public int pairs() {
        return loadings.stream().mapToInt(view -> view.pairs().size()).sum();
    }

    public boolean isOn(int view, int factor) {
        return loadings.get(view).columnOf(factor) >= 0;
    }

    public VariationalState withScores(Scores changed) {
        return new VariationalState(changed, loadings, noise, belief, scoreCosts, elbo);
    }

    /** With the loading prior's state of every pair replaced. */
    public VariationalState withLoadingStates(Function<ViewFactor, Series> state) {
        return withLoadings(loadings.stream()
                .map(view -> view.with(
                        view.pairs().stream()
                                .map(pair -> pair.with(pair.inclusions(), state.apply(pair)))
                                .toList(),
                        view.mean()))
                .toList());
    }

    public VariationalState withLoadings(List<ViewLoadings> changed) {
        return new VariationalState(scores, changed, noise, belief, scoreCosts, elbo);
    }

    public VariationalState withNoise(List<Precisions> changed) {
        return new VariationalState(scores, loadings, changed, belief, scoreCosts, elbo);
    }

    /** The age of the pair that was switched on last. */
    public int youngest() {
        return loadings.stream()
                .flatMap(view -> view.pairs().stream())
                .mapToInt(ViewFactor::age)
                .min()
                .orElse(Integer.MAX_VALUE);
    }
}
