package org.ngfa.core.internal.inference.gibbs.move;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.model.Coefficient;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.numerics.Draws;

/** Draws the scores of one strip of samples. */
final class SampleScan {
    private final ColumnPrior prior;
    private final ChainState state;
    private final List<Operand> operands;
    private final double[] sizePrecisions;
    private final RandomGenerator random;
    private final ViewWeights[] weights;
    private final LineResidual[] residuals;

    /** For each column of the scores and each view, its place in the view's operand; below 0 if it has none. */
    private final int[][] places;

    /** {@code sizePrecisions} has, by column, the prior precision of size factors that are learned, and otherwise 0. */
    SampleScan(
            ModelOnData model,
            ChainState state,
            List<Operand> operands,
            double[] sizePrecisions,
            RandomGenerator random) {
        this.prior = model.scores();
        this.state = state;
        this.operands = operands;
        this.sizePrecisions = sizePrecisions;
        this.random = random;
        this.weights = IntStream.range(0, operands.size())
                .mapToObj(m -> new ViewWeights(model, state, m))
                .toArray(ViewWeights[]::new);
        this.residuals = operands.stream()
                .map(operand -> new LineResidual(operand.width()))
                .toArray(LineResidual[]::new);
        this.places = new int[state.width()][residuals.length];
        for (int k = 0; k < places.length; k++) {
            for (int m = 0; m < residuals.length; m++) {
                places[k][m] = Arrays.binarySearch(operands.get(m).columns(), k);
            }
        }
    }

    /** Takes a strip from each view, and writes each sample's squared error by view. */
    void draw(List<Strip> strips, double[][] errors) {
        double[] local = new double[state.width()];
        for (int n = strips.get(0).from(); n < strips.get(0).to(); n++) {
            for (int m = 0; m < residuals.length; m++) {
                int[] columns = operands.get(m).columns();
                for (int c = 0; c < columns.length; c++) {
                    local[c] = state.scores[n * state.width() + columns[c]];
                }
                residuals[m].load(strips.get(m), n, local, 0);
            }
            for (int column = 0; column < state.width(); column++) {
                if (column < state.factors || sizePrecisions[column] > 0) {
                    draw(n, column);
                }
            }
            for (int m = 0; m < residuals.length; m++) {
                errors[m][n] = residuals[m].squaredError(strips.get(m), n);
            }
        }
    }

    /** p = Σ τ g² and b = Σ τ g (x − the other columns). */
    private void draw(int sample, int column) {
        int[] own = places[column];
        double precision = 0;
        double shift = 0;
        for (int m = 0; m < own.length; m++) {
            if (own[m] >= 0) {
                precision += weights[m].ofSample(sample) * residuals[m].precision(own[m]);
                shift += weights[m].ofSample(sample) * residuals[m].shift(own[m]);
            }
        }
        int at = sample * state.width() + column;
        state.scores[at] = column < state.factors
                ? prior.draw(
                        state.scoreStates.get(column),
                        new Coefficient(sample, precision, shift, state.scores[at], 0),
                        random)
                : Draws.gaussian(random, sizePrecisions[column] + precision, shift);
        for (int m = 0; m < own.length; m++) {
            if (own[m] >= 0) {
                residuals[m].set(own[m], state.scores[at]);
            }
        }
    }
}
