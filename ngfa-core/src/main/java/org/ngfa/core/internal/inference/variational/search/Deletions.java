package org.ngfa.core.internal.inference.variational.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;

/** Moves that take a factor away: one of two that look alike, or the one that is worth least. */
final class Deletions {
    /**
     * Which factors are tried for deletion.
     *
     * @param mostOfAKind the trials of a round; if the likeliest two fail, the rest would too
     * @param alike below this cosine two factors are not one that was split
     * @param safety a factor is spared its trial only if its loss is this many times what it costs, since that loss is a rough
     *     estimate. For counts the estimate is too low already, as their noise can take in little, and gets no margin.
     */
    record Tuning(int mostOfAKind, double alike, double safety) {
        static final Tuning DEFAULT = new Tuning(2, 0.4, 4);
    }

    private final Tuning tuning;

    private final VariationalProblem problem;
    private final VariationalState posterior;
    private final FactorLikeness likeness;
    private final double[] worths;

    Deletions(
            Tuning tuning,
            VariationalProblem problem,
            VariationalState posterior,
            FactorLikeness likeness,
            double[] worths) {
        this.tuning = tuning;
        this.likeness = likeness;
        this.problem = problem;
        this.posterior = posterior;
        this.worths = worths;
    }

    /** Moves that each merge two factors that look alike. */
    List<Supplier<TrialStart>> merges() {
        List<Supplier<TrialStart>> moves = new ArrayList<>();
        likeness.byLikeness().stream()
                .filter(two -> two.likeness() > tuning.alike())
                .limit(tuning.mostOfAKind())
                .forEach(two -> moves.add(() -> merge(two)));
        return moves;
    }

    /** Moves that each delete one of the factors that add least to the ELBO, if the others might stand in for it. */
    List<Supplier<TrialStart>> ofTheWeakest() {
        List<Supplier<TrialStart>> moves = new ArrayList<>();
        Redundancy redundancy = new Redundancy(problem, posterior, likeness, tuning.safety());
        IntStream.range(0, worths.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> worths[k]))
                .limit(tuning.mostOfAKind())
                .filter(k -> redundancy.mightGo(k, worths[k]))
                .forEach(k -> moves.add(() -> new TrialStart(
                        problem.reshape(posterior, (m, j) -> j != k && posterior.isOn(m, j)),
                        TrialStart.Adds.NOTHING)));
        return moves;
    }

    /**
     * Deletes the weaker of two factors. The stronger factor starts afresh in the views of the weaker, so that it can
     * take over its loadings.
     */
    private TrialStart merge(FactorLikeness.Two two) {
        int weaker = worths[two.first()] < worths[two.second()] ? two.first() : two.second();
        int stronger = two.first() + two.second() - weaker;
        VariationalProblem.Pattern pattern =
                (m, k) -> k != weaker && (posterior.isOn(m, k) || (k == stronger && posterior.isOn(m, weaker)));
        return new TrialStart(problem.reshape(posterior, pattern), TrialStart.Adds.NOTHING);
    }
}
