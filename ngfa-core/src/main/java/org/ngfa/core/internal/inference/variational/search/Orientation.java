package org.ngfa.core.internal.inference.variational.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.ngfa.core.internal.inference.variational.residual.ResidualOperator;
import org.ngfa.core.internal.inference.variational.sweep.Scores;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewFactor;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.model.ViewModel;

/**
 * Chooses the sign of new factors. Starts and moves propose scores of either sign, but under non-negative loadings only
 * one of the two fits.
 */
public final class Orientation {
    private Orientation() {}

    /** Turns each factor that is fresh in all its views, so that its largest loadings will be positive. */
    public static VariationalState of(VariationalProblem problem, VariationalState posterior) {
        List<ViewModel> views = problem.model().views();
        if (posterior.youngest() > 0
                || views.stream().noneMatch(view -> view.loadings().isNonNegative())) {
            return posterior;
        }
        Scores scores = posterior.scores();
        TallMatrix probe = TallMatrix.of(scores.mean(), scores.width(), KernelChoice.best());
        List<TallMatrix> products = new ResidualOperator(problem, posterior, posterior.noise())
                .transposeTimes(Collections.nCopies(views.size(), probe));
        double[] skews = new double[scores.width()];
        BitSet settled = new BitSet();
        for (int m = 0; m < views.size(); m++) {
            for (ViewFactor pair : posterior.loadings().get(m).pairs()) {
                if (pair.age() > 0) {
                    settled.set(pair.factor());
                } else if (views.get(m).loadings().isNonNegative()) {
                    skews[pair.factor()] += Arrays.stream(products.get(m).column(pair.factor(), 1))
                            .map(x -> x * x * x)
                            .sum();
                }
            }
        }
        double[] turned = scores.mean().clone();
        for (int i = 0; i < turned.length; i++) {
            int column = i % skews.length;
            turned[i] *= skews[column] < 0 && !settled.get(column) ? -1 : 1;
        }
        return posterior.withScores(scores.withMean(turned));
    }
}
