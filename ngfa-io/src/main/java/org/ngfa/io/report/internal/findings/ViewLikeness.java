package org.ngfa.io.report.internal.findings;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.Series;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.report.internal.Chart;

/**
 * How one Gaussian view of another cohort compares with the fit's. All is on the scale of the fit, and less the covariates' effects.
 *
 * @param features how many of the model's features the cohort has
 * @param shift the root mean square of the change in the features' means, in the fit's standard deviations
 * @param spread the root of the features' mean variance, which with the covariates' part was 1 in the fit
 * @param shares for each factor alone, the share of the variance around the cohort's own means that it explains
 * @param total the same for all factors together
 */
public record ViewLikeness(FittedView view, int features, double shift, double spread, Series shares, double total) {
    /** Of a larger cohort, so many are taken at even steps. */
    private static final int MOST_SAMPLES = 5000;

    /** The data are prepared as the model's were. Empty if no feature has two values. */
    static Optional<ViewLikeness> of(FittedModel model, Dataset data, int index, Prediction prediction) {
        FittedView view = model.view(data.views().get(index).name());
        int[] columns =
                NameMatch.places(view.features(), data.views().get(index).features());
        Optional<Effects> effects = Effects.of(model);
        double[][] design = effects.map(own -> own.rows(data.samples(), data.annotations()))
                .orElse(new double[data.samples().size()][0]);
        Matrix slopes = effects.map(own -> own.screened(view.name())).orElse(Matrix.of(new double[columns.length][0]));
        double[] left = new double[model.factors() + 2];
        double[] sums = new double[3];
        for (int d : Vectors.where(
                columns.length,
                feature -> columns[feature] >= 0 && view.scales().get(feature) > 0)) {
            int[] seen = Chart.spaced(design.length, MOST_SAMPLES)
                    .filter(n -> !Double.isNaN(data.get(index, n, columns[d])))
                    .toArray();
            double scale = view.scales().get(d);
            double[] slope = slopes.row(d);
            double[] values = Arrays.stream(seen)
                    .mapToDouble(n ->
                            (data.get(index, n, columns[d]) - view.centres().get(d) - Vectors.dot(slope, design[n]))
                                    / scale)
                    .toArray();
            if (seen.length > 1) {
                double[] loadings = Arrays.stream(view.loadings().mean().row(d))
                        .map(w -> w / scale)
                        .toArray();
                addSquares(values, loadings, seen, prediction.scores().mean(), left);

                Vectors.add(sums, 1, new double[] {1, Math.pow(StatUtils.mean(values), 2), StatUtils.variance(values)});
            }
        }
        double whole = left[model.factors() + 1];
        return Optional.of(new ViewLikeness(
                        view,
                        (int) Arrays.stream(columns)
                                .filter(column -> column >= 0)
                                .count(),
                        Math.sqrt(sums[1] / sums[0]),
                        Math.sqrt(sums[2] / sums[0]),
                        Series.generate(model.factors(), k -> Math.max(0, 1 - left[k] / whole)),
                        Math.max(0, 1 - left[model.factors()] / whole)))
                .filter(likeness -> whole > 0);
    }

    /** Adds the squares, around their mean, that each factor alone leaves of a feature, that all leave, and that none does. */
    private static void addSquares(double[] values, double[] loadings, int[] samples, Matrix scores, double[] sums) {
        double[] rest = values.clone();
        for (int k = 0; k < loadings.length; k++) {
            double[] own = values.clone();
            for (int i = 0; i < samples.length; i++) {
                double part = loadings[k] * scores.get(samples[i], k);
                own[i] -= part;
                rest[i] -= part;
            }
            sums[k] += values.length * StatUtils.populationVariance(own);
        }
        sums[loadings.length] += values.length * StatUtils.populationVariance(rest);
        sums[loadings.length + 1] += values.length * StatUtils.populationVariance(values);
    }
}
