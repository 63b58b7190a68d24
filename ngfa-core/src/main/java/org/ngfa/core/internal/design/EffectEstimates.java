package org.ngfa.core.internal.design;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.internal.fit.PreparedView;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/** Takes one view's effects from the orthogonal design back to the covariates, and to the features' units. */
final class EffectEstimates {
    private final CovariateDesign design;
    private final PreparedView view;
    private final ViewPosterior posterior;
    private final int size;

    /** For each feature of the view, its place among those kept, or −1. */
    private final int[] kept;

    EffectEstimates(CovariateDesign design, PreparedView view, ViewPosterior posterior) {
        this.design = design;
        this.view = view;
        this.posterior = posterior;
        this.size = design.columns().size();
        this.kept = view.places();
    }

    /**
     * An engine's variances take the scores as known. But scores can go with a covariate by chance, so a feature's share of
     * the factors' variance, over the number of samples, is added.
     *
     * @param multipliers what gives each factor's scores a second moment of 1
     */
    Attributes describe(Series multipliers) {
        Estimate effects = posterior.parts().effects();
        Matrix loadings = posterior.loadings().mean();
        Series chance = Series.generate(
                view.size(),
                d -> IntStream.range(0, loadings.columns())
                        .mapToDouble(k -> Math.pow(loadings.get(d, k) / multipliers.get(k), 2)
                                / view.keptCells().size())
                        .sum());
        double[] inflations = inflations();
        return Attributes.NONE
                .with(
                        "mean",
                        inUnits((d, c) ->
                                sum(i -> design.weight(c, i) * effects.mean().get(d, i))))
                .with(
                        "sd",
                        inUnits((d, c) -> Math.sqrt(sum(i -> Math.pow(design.weight(c, i), 2)
                                * (inflations[c] * effects.variance().get(d, i) + chance.get(d))))));
    }

    /** Among the samples of a view that lacks some, the columns are not orthogonal, which widens each effect's variance. */
    private double[] inflations() {
        Matrix all = design.matrix();
        int[] present = Vectors.where(all.rows(), view::has);
        double[] means = IntStream.range(0, size)
                .mapToDouble(i ->
                        Arrays.stream(present).mapToDouble(n -> all.get(n, i)).sum() / present.length)
                .toArray();
        double[][] gram = Matrix.generate(
                        size,
                        size,
                        (i, j) -> (i == j ? 1 : 0)
                                + Arrays.stream(present)
                                        .mapToDouble(n -> (all.get(n, i) - means[i]) * all.get(n, j))
                                        .sum())
                .toArray();
        double[][] covariance = SmallMatrices.invertDefinite(gram).matrix();
        return IntStream.range(0, size)
                .mapToDouble(c -> sum(i -> design.weight(c, i) * sum(j -> covariance[i][j] * design.weight(c, j)))
                        / sum(i ->
                                Math.pow(design.weight(c, i), 2) / (gram[i][i] + present.length * means[i] * means[i])))
                .toArray();
    }

    private double sum(IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    private Matrix inUnits(Matrix.Cell scaled) {
        return Matrix.generate(
                kept.length, size, (d, c) -> kept[d] < 0 ? 0 : view.scaling().scale(kept[d]) * scaled.at(kept[d], c));
    }
}
