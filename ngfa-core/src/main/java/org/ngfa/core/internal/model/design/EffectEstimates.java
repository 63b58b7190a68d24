package org.ngfa.core.internal.model.design;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.PreparedView;
import org.ngfa.core.internal.model.binding.OneView;
import org.ngfa.core.numerics.SmallMatrices;

/** Takes one view's effects from the orthogonal design back to the covariates, and to the features' units. */
final class EffectEstimates {
    private final CovariateDesign design;
    private final PreparedData data;
    private final int index;
    private final PreparedView view;
    private final ViewPosterior posterior;
    private final Estimate effects;
    private final int size;

    EffectEstimates(CovariateDesign design, PreparedData data, int index, ViewPosterior posterior) {
        this.design = design;
        this.data = data;
        this.index = index;
        this.view = data.views().get(index);
        this.posterior = posterior;
        this.effects = posterior.parts().effects();
        this.size = design.columns().size();
    }

    /**
     * The effects' means and standard deviations. A variational engine's variances take the scores as known. But scores can
     * go with a covariate by chance, so a feature's share of the factors' variance, over the number of samples, is added.
     *
     * @param multipliers what gives each factor's scores a second moment of 1
     * @param sampled whether the variances are over a sampler's draws, which hold that chance already
     */
    Attributes describe(Series multipliers, boolean sampled) {
        Matrix loadings = posterior.loadings().mean();
        Series chance = Series.generate(
                view.size(),
                d -> sampled
                        ? 0
                        : IntStream.range(0, loadings.columns())
                                .mapToDouble(k -> Math.pow(loadings.get(d, k) / multipliers.get(k), 2)
                                        / view.keptCells().size())
                                .sum());
        double[][] variances = variances();
        return Attributes.NONE
                .with(
                        "mean",
                        inUnits((d, c) ->
                                sum(i -> design.weight(c, i) * effects.mean().get(d, i))))
                .with(
                        "sd",
                        inUnits((d, c) -> Math.sqrt(variances[d][c]
                                + chance.get(d) * sum(i -> Math.pow(design.weight(c, i), 2)))));
    }

    /** Kept feature × covariate: the variance of each effect, given the scores. */
    private double[][] variances() {
        double[][] variances = Matrix.generate(
                        view.size(),
                        size,
                        (d, c) -> sum(i -> Math.pow(design.weight(c, i), 2)
                                * effects.variance().get(d, i)))
                .toArray();
        if (!view.isComplete()) {
            Matrix orthogonal = design.matrix();
            double[] columns = new double[orthogonal.rows() * (size + 1)];
            Arrays.setAll(
                    columns, at -> at % (size + 1) == size ? 1 : orthogonal.get(at / (size + 1), at % (size + 1)));
            OneView.pass(
                    data,
                    index,
                    false,
                    Operand.of(columns, size + 1, Operand.Wanted.GRAM),
                    (strip, d) -> variances[d] = withGaps(d, strip.gram(d)));
        }
        return variances;
    }

    /**
     * The same for a feature that some samples lack. Among the others the columns are not orthogonal, so the effects cannot be
     * told apart as well as the engine's variances suggest, each of which takes the other effects as known.
     *
     * @param gram of the orthogonal columns and then the constant, over the feature's samples
     */
    private double[] withGaps(int feature, double[] gram) {
        int width = size + 1;
        double[] roots = new double[size];
        Arrays.setAll(
                roots,
                i -> gram[i * (width + 1)] > 0
                        ? Math.sqrt(Math.max(1 / effects.variance().get(feature, i) - 1, 0) / gram[i * (width + 1)])
                        : 0);
        if (!Arrays.stream(roots).allMatch(Double::isFinite)) {
            return new double[size];
        }
        Matrix.Cell centred = (i, j) ->
                gram[i * width + j] - gram[i * width + size] * gram[j * width + size] / gram[width * width - 1];
        double[][] covariance = SmallMatrices.invertDefinite(Matrix.generate(
                                size, size, (i, j) -> (i == j ? 1 : 0) + roots[i] * roots[j] * centred.at(i, j))
                        .toArray())
                .matrix();
        return IntStream.range(0, size)
                .mapToDouble(c -> sum(i -> design.weight(c, i) == 0
                        ? 0
                        : design.weight(c, i) * sum(j -> covariance[i][j] * design.weight(c, j))))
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
        int[] kept = view.places();
        return Matrix.generate(
                kept.length, size, (d, c) -> kept[d] < 0 ? 0 : view.scaling().scale(kept[d]) * scaled.at(kept[d], c));
    }
}
