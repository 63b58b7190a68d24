package org.ngfa.core.internal.variational.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ngfa.core.internal.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.variational.sweep.VariationalState;

/** Moves that take a factor away: one of two that look alike, or the one that is worth least. */
final class Deletions {
    private static final int MOST_OF_A_KIND = 2;

    /** Below this likeness two factors are not one that was split. */
    private static final double ALIKE = 0.4;

    private final VariationalProblem problem;
    private final VariationalState posterior;
    private final FactorPairs pairs;
    private final double[] worths;

    Deletions(VariationalProblem problem, VariationalState posterior, FactorPairs pairs, double[] worths) {
        this.pairs = pairs;
        this.problem = problem;
        this.posterior = posterior;
        this.worths = worths;
    }

    List<Supplier<SearchMove>> merges() {
        List<Supplier<SearchMove>> moves = new ArrayList<>();
        pairs.byLikeness().stream()
                .filter(two -> two.likeness() > ALIKE)
                .limit(MOST_OF_A_KIND)
                .forEach(two -> moves.add(() -> merge(two)));
        return moves;
    }

    List<Supplier<SearchMove>> ofTheWeakest() {
        List<Supplier<SearchMove>> moves = new ArrayList<>();
        Redundancy redundancy = new Redundancy(problem, posterior, pairs);
        IntStream.range(0, worths.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> worths[k]))
                .limit(MOST_OF_A_KIND)
                .filter(k -> redundancy.mightGo(k, worths[k]))
                .forEach(k -> moves.add(() -> new SearchMove(
                        problem.reshape(posterior, (m, j) -> j != k && posterior.isOn(m, j)),
                        SearchMove.Adds.NOTHING)));
        return moves;
    }

    /** The stronger factor starts afresh in the views of the weaker, so that it can take over its loadings. */
    private SearchMove merge(FactorPairs.Two two) {
        int weaker = worths[two.first()] < worths[two.second()] ? two.first() : two.second();
        int stronger = two.first() + two.second() - weaker;
        VariationalProblem.Pattern pattern =
                (m, k) -> k != weaker && (posterior.isOn(m, k) || (k == stronger && posterior.isOn(m, weaker)));
        return new SearchMove(problem.reshape(posterior, pattern), SearchMove.Adds.NOTHING);
    }
}
