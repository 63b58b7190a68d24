package org.ngfa.core.internal.gibbs;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.model.ModelSpec;
import org.ngfa.core.numerics.Draws;

/** The second pass of a step: given the loadings, draws every score, and then the noise of each sample or view. */
record ScoreMove(Target target) implements Move {
    @Override
    public void apply(State state, RandomGenerator random) {
        List<Operand> operands =
                state.views.stream().map(view -> operand(view, state.factors)).toList();
        double[][] errors = new double[operands.size()][state.samples()];
        long seed = random.nextLong();
        target.products().forSamples(operands, strips -> {
            drawScores(
                    state,
                    operands,
                    strips,
                    errors,
                    Draws.stream(seed, strips.get(0).from()));
            return strips.size();
        });
        state.logLikelihood = 0;
        for (int m = 0; m < errors.length; m++) {
            drawNoise(state.views.get(m), target.views().get(m).bySample(), errors[m], random);
            state.logLikelihood +=
                    logLikelihood(state.views.get(m), target.views().get(m), errors[m]);
        }
    }

    /** The factors that reach the view, and the offsets. */
    private Operand operand(ViewState view, int factors) {
        int[] columns = IntStream.rangeClosed(0, factors)
                .filter(k -> k == factors || view.support(k).length > 0)
                .toArray();
        ModelSpec model = target.model();
        if (!model.noiseByFeature()) {
            return new Operand(view.loadings, null, factors + 1, columns, null, Operand.Wanted.SQUARES);
        }
        // As a variance of the offsets, the floor is summed with the features' weights over the observed cells alone.
        double[] floor = new double[view.loadings.length];
        for (int at = factors; at < floor.length; at += factors + 1) {
            floor[at] = model.noiseFloor();
        }
        return new Operand(view.loadings, floor, factors + 1, columns, view.byFeature, Operand.Wanted.SQUARES);
    }

    private static void drawScores(
            State state, List<Operand> operands, List<Strip> strips, double[][] errors, RandomGenerator random) {
        Residual[] residuals =
                operands.stream().map(operand -> new Residual(operand.width())).toArray(Residual[]::new);
        int[][] places = new int[state.factors][residuals.length];
        for (int k = 0; k < state.factors; k++) {
            for (int m = 0; m < residuals.length; m++) {
                places[k][m] = Arrays.binarySearch(operands.get(m).columns(), k);
            }
        }
        double[] local = new double[state.width()];
        double[] precisions = new double[residuals.length];
        for (int n = strips.get(0).from(); n < strips.get(0).to(); n++) {
            int row = n * state.width();
            for (int m = 0; m < residuals.length; m++) {
                int[] columns = operands.get(m).columns();
                for (int c = 0; c < columns.length; c++) {
                    local[c] = state.scores[row + columns[c]];
                }
                residuals[m].load(strips.get(m), n, local, 0);
                precisions[m] = state.views.get(m).bySample[n];
            }
            for (int k = 0; k < state.factors; k++) {
                state.scores[row + k] = drawScore(residuals, places[k], precisions, random);
            }
            for (int m = 0; m < residuals.length; m++) {
                errors[m][n] = residuals[m].squaredError(strips.get(m), n);
            }
        }
    }

    /** The precision is 1 + Σ τ g², and the pull Σ τ g (x − the other factors). A place below 0 is a view not reached. */
    private static double drawScore(Residual[] residuals, int[] places, double[] precisions, RandomGenerator random) {
        double precision = 1;
        double pull = 0;
        for (int m = 0; m < places.length; m++) {
            if (places[m] >= 0) {
                precision += precisions[m] * residuals[m].weight(places[m]);
                pull += precisions[m] * residuals[m].pull(places[m]);
            }
        }
        double score = Residual.gaussian(precision, pull, random);
        for (int m = 0; m < places.length; m++) {
            if (places[m] >= 0) {
                residuals[m].set(places[m], score);
            }
        }
        return score;
    }

    /** Adds the floor to the errors if the pass has not. */
    private void drawNoise(ViewState view, Series counts, double[] errors, RandomGenerator random) {
        ModelSpec model = target.model();
        if (!model.noiseByFeature()) {
            Arrays.setAll(errors, n -> errors[n] + model.noiseFloor() * counts.get(n));
        }
        if (model.noiseBySample()) {
            Arrays.setAll(
                    view.bySample, n -> counts.get(n) > 0 ? model.noise().draw(counts.get(n), errors[n], random) : 1);
        } else if (!model.noiseByFeature()) {
            Arrays.fill(
                    view.bySample,
                    model.noise()
                            .draw(counts.stream().sum(), Arrays.stream(errors).sum(), random));
        }
    }

    private double logLikelihood(ViewState view, Target.Observed observed, double[] errors) {
        double twice = 0;
        for (int n = 0; n < errors.length; n++) {
            twice += observed.bySample().get(n) * Math.log(view.bySample[n] / (2 * Math.PI))
                    - view.bySample[n] * errors[n];
        }
        for (int d = 0; target.model().noiseByFeature() && d < view.features(); d++) {
            twice += observed.byFeature().get(d) * Math.log(view.byFeature[d]);
        }
        return twice / 2;
    }
}
