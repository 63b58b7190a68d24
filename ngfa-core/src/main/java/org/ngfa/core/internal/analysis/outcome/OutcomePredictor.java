package org.ngfa.core.internal.analysis.outcome;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.analysis.calibration.CovarianceSummary;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * An outcome's linear predictors, from {@link OutcomeInputs}. The features enter through their leading principal components, which hold the
 * dense remainder beside the factors, but are stored with a weight each.
 *
 * @param ofAll the weights of the covariates, the scores and the features, side by side
 * @param ofCovariates those of a predictor that has the covariates alone
 */
public record OutcomePredictor(BlockRidge ofAll, BlockRidge ofCovariates) {
    /** Learns from samples that the inputs' model was fitted to. The target has one for each of them, and the data are theirs. */
    public static OutcomePredictor learn(OutcomeInputs inputs, Dataset data, Target target) {
        int[] known = target.known();
        double[][] directions = CovarianceSummary.directions(inputs.model(), data);
        int components = directions.length == 0 ? 0 : directions[0].length;
        double[][] covariates =
                Arrays.stream(known).mapToObj(inputs::covariates).toArray(double[][]::new);
        double[] spreads = Arrays.stream(RowMatrices.transpose(covariates))
                .mapToDouble(column -> Math.sqrt(StatUtils.populationVariance(column)))
                .map(spread -> spread > 0 ? spread : 1)
                .toArray();
        double[][] standard = Matrix.generate(known.length, spreads.length, (n, c) -> covariates[n][c] / spreads[c])
                .toArray();
        double[][] rows = IntStream.range(0, known.length)
                .mapToObj(n -> joined(
                        standard[n],
                        inputs.scores(known[n]),
                        projected(inputs.features(known[n]), directions, components)))
                .toArray(double[][]::new);
        int factors = inputs.model().factors();
        Target present = target.select(known);
        return new OutcomePredictor(
                forInputs(
                        BlockRidge.of(present, rows, spreads.length, factors, components),
                        spreads,
                        factors,
                        directions),
                forInputs(BlockRidge.of(present, standard, spreads.length), spreads, 0, new double[0][]));
    }

    /** Each output's linear predictor for one sample. */
    public double[] linear(OutcomeInputs inputs, int sample) {
        return ofAll.linear(joined(inputs.covariates(sample), inputs.scores(sample), inputs.features(sample)));
    }

    /** Output × factor: how much a linear predictor changes with one unit of a score, and with the features that follow it. */
    Matrix effectsOfFactors(FittedModel model) {
        int covariates = ofCovariates.weights().columns();
        return Matrix.generate(ofAll.weights().rows(), model.factors(), (c, k) -> {
            double effect = ofAll.weights().get(c, covariates + k);
            int at = covariates + model.factors();
            for (FittedView view : OutcomeInputs.gaussianViews(model)) {
                for (int d = 0; d < view.features().size(); d++, at++) {
                    double scale = view.scales().get(d);
                    effect += scale > 0
                            ? ofAll.weights().get(c, at)
                                    * view.loadings().mean().get(d, k)
                                    / scale
                            : 0;
                }
            }
            return effect;
        });
    }

    /** The weights of the standardised covariates and of the components become those of the covariates and the features. */
    private static BlockRidge forInputs(BlockRidge fit, double[] spreads, int factors, double[][] directions) {
        int first = spreads.length + factors;
        return new BlockRidge(
                fit.intercepts(),
                Matrix.of(Arrays.stream(fit.weights().toArray())
                        .map(row -> joined(
                                IntStream.range(0, spreads.length)
                                        .mapToDouble(c -> row[c] / spreads[c])
                                        .toArray(),
                                Arrays.copyOfRange(row, spreads.length, first),
                                Regression.linear(directions, Arrays.copyOfRange(row, first, row.length))))
                        .toArray(double[][]::new)));
    }

    private static double[] projected(double[] features, double[][] directions, int components) {
        double[] coordinates = new double[components];
        IntStream.range(0, features.length).forEach(d -> Vectors.add(coordinates, features[d], directions[d]));
        return coordinates;
    }

    private static double[] joined(double[]... parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
    }
}
