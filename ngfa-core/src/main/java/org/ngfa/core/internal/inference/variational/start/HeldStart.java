package org.ngfa.core.internal.inference.variational.start;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.PreparedView;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewFactor;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;

/** A start at given loadings, which suits a fit that holds them. */
public final class HeldStart {
    private HeldStart() {}

    /**
     * The posterior with these loadings, and all else as in a fit without factors.
     *
     * @param views those with the loadings, in the user's units
     * @param scores sample × factor; if there are none, all start at 0
     */
    public static VariationalState of(
            VariationalProblem problem, PreparedData data, List<FittedView> views, Optional<Matrix> scores) {
        int factors = views.get(0).loadings().mean().columns();
        int samples = problem.samples();
        VariationalState fresh = problem.add(
                NullModel.DEFAULT.of(problem),
                IntStream.range(0, factors)
                        .mapToObj(k -> scores.filter(given -> given.rows() == samples && given.columns() == factors)
                                .map(given -> given.column(k))
                                .orElseGet(() -> new double[samples]))
                        .toList());
        return fresh.withLoadings(IntStream.range(0, problem.views())
                .mapToObj(m -> filled(fresh.loadings().get(m), data.views().get(m), views))
                .toList());
    }

    private static ViewLoadings filled(ViewLoadings fresh, PreparedView view, List<FittedView> given) {
        double[] mean = fresh.mean().clone();
        double[] variance = fresh.learnedVariance().clone();
        double[] inclusion = new double[mean.length];
        given.stream()
                .filter(source -> source.name().equals(view.name()))
                .findFirst()
                .ifPresent(source -> {
                    int[] rows = NameMatch.places(view.features(), source.features());
                    Matrix included = source.inclusion();
                    for (int d = 0; d < view.size(); d++) {
                        int row = rows[view.scaling().column(d)];
                        double scale = view.scaling().scale(d);
                        for (int k = 0, at = d * fresh.width();
                                row >= 0 && k < fresh.pairs().size();
                                k++, at++) {
                            mean[at] = source.loadings().mean().get(row, k) / scale;
                            variance[at] = source.loadings().variance().get(row, k) / scale / scale;
                            inclusion[at] = included == null ? 1 : included.get(row, k);
                        }
                    }
                });
        List<ViewFactor> pairs = fresh.pairs().stream().map(ViewFactor::settled).toList();
        return new ViewLoadings(pairs, fresh.fixed(), inclusion, mean, variance);
    }
}
