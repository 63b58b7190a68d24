package org.ngfa.core.internal.analysis.outcome;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * Ridge regression of an outcome on blocks of inputs, such as covariates, factors and features. Each block has a penalty of its own,
 * which maximises the evidence in Laplace's approximation (MacKay 1992). So no samples are spent on tuning, and a block that says nothing
 * drops out.
 *
 * @param weights output × input, for the inputs as they were given
 */
public record BlockRidge(Series intercepts, Matrix weights) {
    /** With each block at a total variance of 1, these let it move the linear predictor by 20, or by only 0.01. */
    private static final double LEAST_PENALTY = 1.0 / 400;

    private static final double MOST_PENALTY = 1e4;
    private static final double PENALTY_OF_INTERCEPT = 1e-2;
    private static final int MOST_ROUNDS = 25;

    /** The penalties have settled when none changes by this share, and the weights when a step promises so many nats. */
    private static final double SETTLED = 0.02;

    /** Takes sample × input, with the blocks side by side and of these widths. Every sample has an outcome. */
    public static BlockRidge of(Target target, double[][] inputs, int... widths) {
        Blocks blocks = new Blocks(inputs, widths);
        boolean number = target.kind() == Target.Kind.NUMBER;
        double centre = number ? StatUtils.mean(target.values()) : 0;
        double unit =
                number ? Math.max(Math.sqrt(StatUtils.populationVariance(target.values())), Double.MIN_NORMAL) : 1;
        List<double[]> fits = Arrays.stream(target.outputs())
                .mapToObj(output -> blocks.fit(response(target, output, centre, unit), number))
                .toList();
        Matrix weights = Matrix.generate(
                fits.size(), blocks.means.length, (c, j) -> unit * fits.get(c)[j + 1] * blocks.multipliers[j]);
        return new BlockRidge(
                Series.generate(
                        fits.size(), c -> centre + unit * fits.get(c)[0] - Vectors.dot(weights.row(c), blocks.means)),
                weights);
    }

    /** Each output's linear predictor for one sample. */
    public double[] linear(double[] inputs) {
        return IntStream.range(0, intercepts.size())
                .mapToDouble(c -> intercepts.get(c) + Vectors.dot(weights.row(c), inputs))
                .toArray();
    }

    static Response response(Target target, int output, double centre, double unit) {
        DoubleStream values = Arrays.stream(target.values());
        return switch (target.kind()) {
            case LABEL ->
                Response.logistic(values.map(label -> label == output ? 1 : 0).toArray());
            case NUMBER ->
                Response.normal(values.map(value -> (value - centre) / unit).toArray());
            case SURVIVAL -> new PartialLikelihood(target);
        };
    }

    /** The inputs centred, with each block at a total variance of 1, and a constant in front. */
    private static final class Blocks {
        private final int[] starts;
        private final double[] means;
        private final double[] multipliers;
        private final double[][] design;

        Blocks(double[][] inputs, int[] widths) {
            this.starts = new int[widths.length + 1];
            Arrays.setAll(starts, b -> Arrays.stream(widths).limit(b).sum());
            double[][] columns = RowMatrices.transpose(inputs);
            this.means = Arrays.stream(columns).mapToDouble(StatUtils::mean).toArray();
            this.multipliers = new double[means.length];
            for (int b = 0; b < widths.length; b++) {
                double total = places(b)
                        .mapToDouble(j -> StatUtils.populationVariance(columns[j]))
                        .sum();
                Arrays.fill(multipliers, starts[b], starts[b + 1], total > 0 ? 1 / Math.sqrt(total) : 0);
            }
            this.design = Matrix.generate(
                            inputs.length,
                            means.length + 1,
                            (n, j) -> j == 0 ? 1 : (inputs[n][j - 1] - means[j - 1]) * multipliers[j - 1])
                    .toArray();
        }

        /** A block's penalty becomes the number of weights that the data determine, over their sum of squares. So does the noise. */
        double[] fit(Response response, boolean learnsNoise) {
            double[] precisions = Vectors.filled(starts.length - 1, 1);
            double[] weights = new double[means.length + 1];
            double noise = 1;
            double change = 1;
            for (int round = 0; round < MOST_ROUNDS && change > SETTLED; round++) {
                double[] penalties = Vectors.filled(weights.length, PENALTY_OF_INTERCEPT);
                for (int b = 0; b < precisions.length; b++) {
                    Arrays.fill(penalties, starts[b] + 1, starts[b + 1] + 1, noise * precisions[b]);
                }
                Regression fit =
                        Regression.of(response, design, penalties, weights, learnsNoise ? 0.001 * noise : SETTLED);
                weights = fit.weights();
                double used = 1;
                change = 0;
                for (int b = 0; b < precisions.length; b++) {
                    double determined = places(b)
                            .mapToDouble(j -> 1 - penalties[j + 1] * fit.covariance()[j + 1][j + 1])
                            .sum();
                    double squares = places(b)
                            .mapToDouble(j -> Math.pow(fit.weights()[j + 1], 2))
                            .sum();
                    double next = squares > 0
                            ? Math.max(LEAST_PENALTY, Math.min(determined / squares, MOST_PENALTY))
                            : MOST_PENALTY;
                    change = Math.max(change, Math.abs(Math.log(next / precisions[b])));
                    precisions[b] = next;
                    used += determined;
                }
                noise = learnsNoise ? Math.max(-2 * fit.logLikelihood() / Math.max(design.length - used, 1), 1e-6) : 1;
            }
            return weights;
        }

        private IntStream places(int block) {
            return IntStream.range(starts[block], starts[block + 1]);
        }
    }
}
