package org.ngfa.core.internal.inference.variational;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;
import org.ngfa.core.inference.PartEstimates;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.internal.inference.variational.sweep.Precisions;
import org.ngfa.core.internal.inference.variational.sweep.Scores;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewFactor;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScaledView;

/** Spreads a posterior, which stores only the pairs that are switched on, over all views and factors. */
final class PosteriorExport {
    private PosteriorExport() {}

    static Posterior of(
            VariationalProblem problem, VariationalState posterior, Diagnostics diagnostics, Attributes attributes) {
        Scores scores = posterior.scores();
        int[] columns = IntStream.range(0, scores.factors()).toArray();
        return new Posterior(
                new Estimate(
                        matrix(scores.mean(), scores.width(), columns),
                        matrix(scores.variance(), scores.width(), columns)),
                problem.data().workers().map(problem.views(), m -> view(problem.parts(), posterior, m)),
                diagnostics,
                scores.states(),
                attributes);
    }

    private static ViewPosterior view(ModelOnData model, VariationalState posterior, int index) {
        ScaledView view = model.data().views().get(index);
        ViewLoadings loadings = posterior.loadings().get(index);
        int width = loadings.width();
        int[] columns =
                IntStream.range(0, posterior.factors()).map(loadings::columnOf).toArray();
        return new ViewPosterior(
                new Estimate(matrix(loadings.mean(), width, columns), matrix(loadings.variance(), width, columns)),
                model.sparsity(index) == LoadingPrior.Sparsity.NONE
                        ? null
                        : matrix(loadings.inclusion(), width, columns),
                Series.generate(view.size(), d -> loadings.mean()[d * width + width - 1]),
                noise(view, posterior.noise().get(index)),
                parts(model, posterior, index));
    }

    private static PartEstimates parts(ModelOnData model, VariationalState posterior, int view) {
        ViewLoadings loadings = posterior.loadings().get(view);
        Scores scores = posterior.scores();
        int sizes = model.fixed().sizeColumn(view);
        int[] covariates = IntStream.range(0, model.fixed().covariates())
                .map(c -> loadings.pairs().size() + c)
                .toArray();
        return new PartEstimates(
                loadings.pairs().stream().collect(Collectors.toMap(ViewFactor::factor, ViewFactor::state)),
                new Estimate(
                        matrix(loadings.mean(), loadings.width(), covariates),
                        matrix(loadings.variance(), loadings.width(), covariates)),
                posterior.noise().get(view).parameters(),
                Series.generate(sizes < 0 ? 0 : scores.samples(), n -> scores.mean(n, scores.factors() + sizes)));
    }

    /** The samples' factors are given a mean of 1, and an absent sample that mean. */
    private static Noise noise(ScaledView view, Precisions precisions) {
        double[] bySample = precisions.bySample();
        var variances = IntStream.range(0, bySample.length)
                .filter(view::has)
                .mapToDouble(n -> 1 / bySample[n])
                .summaryStatistics();
        boolean varies = variances.getMax() > variances.getMin();
        return new Noise(
                Series.generate(
                        view.size(), d -> variances.getAverage() / precisions.byFeature()[d]),
                Series.generate(
                        bySample.length, n -> varies && view.has(n) ? 1 / (bySample[n] * variances.getAverage()) : 1));
    }

    private static Matrix matrix(double[] values, int width, int[] columns) {
        return Matrix.generate(
                values.length / width,
                columns.length,
                (row, k) -> columns[k] < 0 ? 0 : values[row * width + columns[k]]);
    }
}
