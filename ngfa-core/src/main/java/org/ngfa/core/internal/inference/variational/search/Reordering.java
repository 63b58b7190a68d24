package org.ngfa.core.internal.inference.variational.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.internal.numerics.special.IndexOrder;

/** The move that sorts the factors from the strongest to the weakest. Sweeps cannot, since no factor can pass another by small steps. */
final class Reordering {
    private Reordering() {}

    /** Nothing if the order matters to no prior, or the factors are sorted already. */
    static List<Supplier<TrialStart>> of(VariationalProblem problem, VariationalState posterior) {
        if (!problem.parts().isOrdered()) {
            return List.of();
        }
        double[] strengths = new double[posterior.factors()];
        Arrays.setAll(strengths, k -> strength(posterior, k));
        int[] order = IndexOrder.by(strengths.length, k -> -strengths[k]);
        return IntStream.range(0, order.length).allMatch(k -> order[k] == k)
                ? List.of()
                : List.of(() -> new TrialStart(problem.reorder(posterior, order), TrialStart.Adds.NOTHING));
    }

    /** The variance that a factor gives all features together. */
    private static double strength(VariationalState posterior, int factor) {
        double squares = 0;
        for (ViewLoadings view : posterior.loadings()) {
            int column = view.columnOf(factor);
            for (int d = 0; d < view.features(); d++) {
                squares += view.mean(d, column) * view.mean(d, column);
            }
        }
        return squares * posterior.scores().meanSquare(factor);
    }
}
