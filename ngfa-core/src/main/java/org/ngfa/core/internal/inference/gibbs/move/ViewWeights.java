package org.ngfa.core.internal.inference.gibbs.move;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.inference.ExpandedStrip;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.internal.model.binding.OneView;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.numerics.Vectors;

/** How the passes of a step weigh one view of a chain. */
record ViewWeights(ModelOnData model, ChainState state, int index) {
    /** What a feature's sums are multiplied by. */
    double ofFeature(int feature) {
        return model.isGaussian(index) ? view().byFeature[feature] : 1;
    }

    double ofSample(int sample) {
        return model.isGaussian(index) ? view().bySample[sample] : 1;
    }

    /** Under an entry likelihood the auxiliary variables are drawn afresh in each pass, and forgotten after it. */
    Operand forFeatures(RandomGenerator random) {
        int[] columns = IntStream.range(0, state.width()).toArray();
        if (!model.isGaussian(index)) {
            Expansion drawn = expansion(Expansion.Kind.DRAWN, columns, view().byFeature, random.nextLong());
            return drawn.scores().expanded(drawn);
        }
        Operand.Wanted wanted = model.gaussian(index).variesByFeature() ? Operand.Wanted.SQUARES : Operand.Wanted.GRAM;
        return new Operand(state.scores, null, state.width(), columns, view().bySample, wanted);
    }

    Operand forSamples(RandomGenerator random) {
        int width = state.width();
        int[] columns = columnsInUse();
        if (!model.isGaussian(index)) {
            Expansion drawn = expansion(Expansion.Kind.DRAWN, columns, view().byFeature, random.nextLong());
            return drawn.loadings().expanded(drawn);
        }
        GaussianLikelihood gaussian = model.gaussian(index);
        if (!gaussian.variesByFeature()) {
            return new Operand(view().loadings, null, width, columns, null, Operand.Wanted.SQUARES);
        }
        // As a variance of the offsets, the floor is summed with the features' weights over the observed values alone.
        double[] floor = new double[view().loadings.length];
        for (int at = width - 1; at < floor.length; at += width) {
            floor[at] = gaussian.floor();
        }
        return new Operand(view().loadings, floor, width, columns, view().byFeature, Operand.Wanted.SQUARES);
    }

    /** Each feature's log likelihood under an entry likelihood with these parameters. It takes a pass. */
    double[] logLikelihoods(double[] parameters) {
        Expansion bound = expansion(Expansion.Kind.BOUND, columnsInUse(), parameters, 0);
        double[] sums = new double[parameters.length];
        OneView.pass(
                model.data(),
                index,
                false,
                bound.scores().expanded(bound),
                (strip, d) -> sums[d] =
                        ((ExpandedStrip) strip).bound(d) + model.entries(index).normaliser(d, parameters[d]));
        return sums;
    }

    /** The factors that reach the view, and the fixed columns. */
    private int[] columnsInUse() {
        return Vectors.where(state.width(), k -> k >= state.factors || view().support(k).length > 0);
    }

    private Expansion expansion(Expansion.Kind kind, int[] columns, double[] parameters, long seed) {
        return new Expansion(
                kind,
                model.entries(index).likelihood(),
                new Operand(state.scores, null, state.width(), columns, null, Operand.Wanted.SQUARES),
                new Operand(view().loadings, null, state.width(), columns, null, Operand.Wanted.SQUARES),
                Series.of(parameters),
                seed);
    }

    private ViewState view() {
        return state.views.get(index);
    }
}
