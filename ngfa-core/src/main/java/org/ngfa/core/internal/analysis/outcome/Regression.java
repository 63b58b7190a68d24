package org.ngfa.core.internal.analysis.outcome;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * The weights that maximise a response's log likelihood less Σ penalty · weight² / 2, by Newton's method.
 *
 * @param logLikelihood without the penalty
 * @param covariance the inverse of the penalised information
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
record Regression(double[] weights, double logLikelihood, double[][] covariance) {
    private static final int MOST_STEPS = 50;
    private static final int MOST_HALVINGS = 30;

    /** A step that promises fewer nats than this is not taken. */
    private static final double SETTLED = 1e-10;

    /** Every penalty is above 0. The inputs are sample × input. */
    static Regression of(Response response, double[][] inputs, double[] penalties) {
        return of(response, inputs, penalties, new double[penalties.length], SETTLED);
    }

    /** The same from other weights, and only until a step promises less than {@code enough}. */
    static Regression of(Response response, double[][] inputs, double[] penalties, double[] start, double enough) {
        double[] weights = start;
        Response.Quadratic here = response.at(inputs, linear(inputs, weights));
        for (int step = 0; ; step++) {
            double[][] information = RowMatrices.diagonal(penalties);
            RowMatrices.add(information, 1, here.information());
            double[][] covariance = SmallMatrices.invertDefinite(information).matrix();
            double[] gradient = here.gradient().clone();
            for (int j = 0; j < gradient.length; j++) {
                gradient[j] -= penalties[j] * weights[j];
            }
            double[] direction = linear(covariance, gradient);
            if (step == MOST_STEPS || Vectors.dot(direction, gradient) < 2 * enough) {
                return new Regression(weights, here.value(), covariance);
            }
            double before = here.value() - cost(weights, penalties);
            double[] from = weights;
            int halvings = 0;
            do {
                weights = from.clone();
                Vectors.add(weights, Math.scalb(1.0, -halvings), direction);
                here = response.at(inputs, linear(inputs, weights));
            } while (!(here.value() - cost(weights, penalties) >= before) && halvings++ < MOST_HALVINGS);
        }
    }

    static double[] linear(double[][] rows, double[] weights) {
        return Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, weights)).toArray();
    }

    private static double cost(double[] weights, double[] penalties) {
        return IntStream.range(0, weights.length)
                .mapToDouble(j -> penalties[j] * weights[j] * weights[j] / 2)
                .sum();
    }
}
