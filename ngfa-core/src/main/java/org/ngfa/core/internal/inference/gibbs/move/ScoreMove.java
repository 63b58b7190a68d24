package org.ngfa.core.internal.inference.gibbs.move;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.numerics.Draws;

/**
 * The second pass of a step: given the loadings, draws every score and size factor, and then the noise of each sample
 * or view. A view's log size factors are N(0, 1/λ), with λ ~ Gamma(1, 0.1) drawn from its conditional first.
 */
record ScoreMove(ModelOnData model) implements GibbsMove {
    static final double SIZE_SHAPE = 1;
    static final double SIZE_RATE = 0.1;

    @Override
    public void apply(ChainState state, RandomGenerator random) {
        state.scoreStates.redraw(state.factors, model.scores(), state::column, random);
        double[] sizePrecisions = new double[state.width()];
        for (int size : model.fixed().learnedScores()) {
            int column = state.factors + size;
            sizePrecisions[column] = Draws.gamma(
                    random, SIZE_SHAPE + state.samples() / 2.0, SIZE_RATE + state.scoreProduct(column, column) / 2);
        }
        List<Operand> operands = IntStream.range(0, state.views.size())
                .mapToObj(m -> new ViewWeights(model, state, m).forSamples(random))
                .toList();
        double[][] errors = new double[operands.size()][state.samples()];
        long seed = random.nextLong();
        model.data().forSamples(operands, strips -> {
            new SampleScan(
                            model,
                            state,
                            operands,
                            sizePrecisions,
                            Draws.stream(seed, strips.get(0).from()))
                    .draw(strips, errors);
            return strips.size();
        });
        state.logLikelihood = 0;
        for (int m = 0; m < errors.length; m++) {
            ViewState view = state.views.get(m);
            int sizes = model.fixed().sizeColumn(m);
            if (model.isGaussian(m)) {
                drawNoise(model.gaussian(m), view, model.data().views().get(m).keptCells(), errors[m], random);
                state.logLikelihood += logLikelihood(view, model.data().views().get(m), errors[m]);
            } else if (sizes >= 0) {
                Arrays.setAll(view.bySample, n -> Math.exp(state.scores[n * state.width() + state.factors + sizes]));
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
