package org.ngfa.core.internal.analysis.outcome;

import java.util.stream.IntStream;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.numerics.Vectors;

/** The log likelihood of an outcome, given a linear predictor for each sample. */
@FunctionalInterface
interface Response {
    /** The log likelihood at some weights of the inputs, with its gradient and the negative of its Hessian. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Quadratic(double value, double[] gradient, double[][] information) {}

    /** The inputs are sample × input, and {@code linear} is their product with the weights. */
    Quadratic at(double[][] inputs, double[] linear);

    /** Normal, with variance 1. */
    static Response normal(double[] values) {
        return (inputs, linear) -> {
            double[] residuals = values.clone();
            Vectors.add(residuals, -1, linear);
            return quadratic(
                    -Vectors.dot(residuals, residuals) / 2, inputs, residuals, Vectors.filled(values.length, 1));
        };
    }

    /** Of values that are 0 or 1. */
    static Response logistic(double[] values) {
        return (inputs, linear) -> {
            double[] residuals = new double[values.length];
            double[] weights = new double[values.length];
            double sum = 0;
            for (int n = 0; n < values.length; n++) {
                double chance = chance(linear[n]);
                residuals[n] = values[n] - chance;
                weights[n] = chance * (1 - chance);
                sum += values[n] * linear[n] - Math.max(linear[n], 0) - Math.log1p(Math.exp(-Math.abs(linear[n])));
            }
            return quadratic(sum, inputs, residuals, weights);
        };
    }

    static double chance(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** From each sample's first derivative and the negative of its second. */
    static Quadratic quadratic(double value, double[][] inputs, double[] residuals, double[] weights) {
        double[] gradient = new double[inputs[0].length];
        IntStream.range(0, inputs.length).forEach(n -> Vectors.add(gradient, residuals[n], inputs[n]));
        return new Quadratic(value, gradient, gram(inputs, weights));
    }

    /** Σ weight · row rowᵀ, over at least one row. */
    static double[][] gram(double[][] rows, double[] weights) {
        TallMatrix scaled = new TallMatrix(rows.length, rows[0].length, KernelChoice.best());
        for (int n = 0; n < rows.length; n++) {
            double root = Math.sqrt(Math.max(weights[n], 0));
            for (int j = 0; j < rows[n].length; j++) {
                scaled.set(n, j, root * rows[n][j]);
            }
        }
        return scaled.transposeTimes(scaled);
    }
}
