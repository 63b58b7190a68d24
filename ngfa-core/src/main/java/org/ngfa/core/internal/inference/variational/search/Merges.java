package org.ngfa.core.internal.inference.variational.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;

/** Moves that take away one of two factors that look alike. */
final class Merges {
    /**
     * Which factors are tried.
     *
     * @param mostOfAKind the trials of a round; if the likeliest two fail, the rest would too
     * @param alike below this cosine two factors are not one that was split
     */
    record Tuning(int mostOfAKind, double alike) {
        static final Tuning DEFAULT = new Tuning(2, 0.4);
    }

    private final Tuning tuning;

    private final VariationalProblem problem;
    private final VariationalState posterior;
    private final FactorLikeness likeness;
    private final double[] worths;

    Merges(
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
    List<Supplier<TrialStart>> moves() {
        List<Supplier<TrialStart>> moves = new ArrayList<>();
        likeness.byLikeness().stream()
                .filter(two -> two.likeness() > tuning.alike())
                .limit(tuning.mostOfAKind())
                .forEach(two -> moves.add(() -> merge(two)));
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
