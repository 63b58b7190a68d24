package org.ngfa.core.internal.gibbs.move;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.model.BoundModel;
import org.ngfa.core.model.Coefficient;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.numerics.Draws;

/** The second pass of a step: given the loadings, draws every score, and then the noise of each sample or view. */
record ScoreMove(BoundModel model) implements GibbsMove {
    @Override
    public void apply(ChainState state, RandomGenerator random) {
        for (int k = 0; k < state.factors; k++) {
            state.scoreStates.redraw(k, model.scores(), state.column(k), random);
        }
        List<Operand> operands = IntStream.range(0, state.views.size())
                .mapToObj(m -> operand(state, m))
                .toList();
        double[][] errors = new double[operands.size()][state.samples()];
        long seed = random.nextLong();
        model.data().forSamples(operands, strips -> {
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
            drawNoise(
                    model.gaussian(m),
                    state.views.get(m),
                    model.data().views().get(m).keptCells(),
                    errors[m],
                    random);
            state.logLikelihood +=
                    logLikelihood(state.views.get(m), model.data().views().get(m), errors[m]);
        }
    }

    /** The factors that reach the view, and the fixed columns. */
    private Operand operand(ChainState state, int index) {
        ViewState view = state.views.get(index);
        int width = state.width();
        int[] columns = IntStream.range(0, width)
                .filter(k -> k >= state.factors || view.support(k).length > 0)
                .toArray();
        GaussianLikelihood gaussian = model.gaussian(index);
        if (!gaussian.variesByFeature()) {
            return new Operand(view.loadings, null, width, columns, null, Operand.Wanted.SQUARES);
        }
        // As a variance of the offsets, the floor is summed with the features' weights over the observed values alone.
        double[] floor = new double[view.loadings.length];
        for (int at = width - 1; at < floor.length; at += width) {
            floor[at] = gaussian.floor();
        }
        return new Operand(view.loadings, floor, width, columns, view.byFeature, Operand.Wanted.SQUARES);
    }

    private void drawScores(
            ChainState state, List<Operand> operands, List<Strip> strips, double[][] errors, RandomGenerator random) {
        LineResidual[] residuals = operands.stream()
                .map(operand -> new LineResidual(operand.width()))
                .toArray(LineResidual[]::new);
        int[][] places = new int[state.factors][residuals.length];
        for (int k = 0; k < state.factors; k++) {
            for (int m = 0; m < residuals.length; m++) {
                places[k][m] = Arrays.binarySearch(operands.get(m).columns(), k);
            }
        }
        double[] local = new double[state.width()];
        for (int n = strips.get(0).from(); n < strips.get(0).to(); n++) {
            for (int m = 0; m < residuals.length; m++) {
                int[] columns = operands.get(m).columns();
                for (int c = 0; c < columns.length; c++) {
                    local[c] = state.scores[n * state.width() + columns[c]];
                }
                residuals[m].load(strips.get(m), n, local, 0);
            }
            for (int k = 0; k < state.factors; k++) {
                drawScore(state, n, k, residuals, places[k], random);
            }
            for (int m = 0; m < residuals.length; m++) {
                errors[m][n] = residuals[m].squaredError(strips.get(m), n);
            }
        }
    }

    /** p = Σ τ g² and b = Σ τ g (x − the other factors). A place below 0 is a view that the factor does not reach. */
    private void drawScore(
            ChainState state, int sample, int factor, LineResidual[] residuals, int[] places, RandomGenerator random) {
        double precision = 0;
        double shift = 0;
        for (int m = 0; m < places.length; m++) {
            if (places[m] >= 0) {
                precision += state.views.get(m).bySample[sample] * residuals[m].precision(places[m]);
                shift += state.views.get(m).bySample[sample] * residuals[m].shift(places[m]);
            }
        }
        int at = sample * state.width() + factor;
        state.scores[at] = model.scores()
                .draw(
                        state.scoreStates.get(factor),
                        new Coefficient(sample, precision, shift, state.scores[at], 0),
                        random);
        for (int m = 0; m < places.length; m++) {
            if (places[m] >= 0) {
                residuals[m].set(places[m], state.scores[at]);
            }
        }
    }

    /** Adds the floor to the errors if the pass has not. */
    private static void drawNoise(
            GaussianLikelihood gaussian, ViewState view, Series counts, double[] errors, RandomGenerator random) {
        if (!gaussian.variesByFeature()) {
            Arrays.setAll(errors, n -> errors[n] + gaussian.floor() * counts.get(n));
        }
        if (gaussian.variesBySample()) {
            Arrays.setAll(
                    view.bySample,
                    n -> counts.get(n) > 0 ? gaussian.noise().draw(counts.get(n), errors[n], random) : 1);
        } else if (!gaussian.variesByFeature()) {
            Arrays.fill(
                    view.bySample,
                    gaussian.noise()
                            .draw(counts.stream().sum(), Arrays.stream(errors).sum(), random));
        }
    }

    private static double logLikelihood(ViewState view, ScaledView data, double[] errors) {
        double twice = 0;
        for (int n = 0; n < errors.length; n++) {
            twice +=
                    data.keptCells().get(n) * Math.log(view.bySample[n] / (2 * Math.PI)) - view.bySample[n] * errors[n];
        }
        for (int d = 0; d < view.features(); d++) {
            twice += data.observed(d) * Math.log(view.byFeature[d]);
        }
        return twice / 2;
    }
}
