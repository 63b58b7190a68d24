package org.ngfa.core.internal.inference.gibbs.move;

import java.util.List;
import org.ngfa.core.Series;
import org.ngfa.core.internal.model.binding.BeliefCodec;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.prior.InclusionBelief;

/** Where a chain stands. Moves change it in place. */
public final class ChainState {
    private static final InclusionBelief NOT_DRAWN = new InclusionBelief(List.of(), 0, Series.of());

    public final int factors;

    /** A row for each sample, flat: the factors, then the fixed columns, of which the last is the constant 1. */
    public final double[] scores;

    public final List<ViewState> views;

    private final int width;

    final PriorStates scoreStates = new PriorStates();

    /** The inclusion prior's own parameters; an {@link InclusionMove} gives them their first value. */
    public InclusionBelief belief = NOT_DRAWN;

    /** Of the scaled entries, as of the last {@link ScoreMove}. */
    public double logLikelihood;

    public ChainState(int factors, double[] scores, List<ViewState> views) {
        this.factors = factors;
        this.scores = scores;
        this.views = List.copyOf(views);
        this.width = scores.length / views.get(0).bySample.length;
    }

    public static ChainState read(StateReader in, int format) {
        ChainState state = new ChainState(
                in.integer(), in.array(), in.list(() -> new ViewState(in.array(), in.array(), in.array())));
        state.belief = BeliefCodec.read(in);
        state.logLikelihood = in.number();
        if (format > 1) {
            state.scoreStates.read(in);
            state.views.forEach(view -> view.states.read(in));
        }
        return state;
    }

    public void write(StateWriter out) {
        out.numbers(factors);
        out.array(scores);
        out.list(views, view -> {
            out.array(view.loadings);
            out.array(view.bySample);
            out.array(view.byFeature);
        });
        BeliefCodec.write(out, belief);
        out.numbers(logLikelihood);
        scoreStates.write(out);
        views.forEach(view -> view.states.write(out));
    }

    public int width() {
        return width;
    }

    public int samples() {
        return scores.length / width();
    }

    Series column(int factor) {
        return Series.generate(samples(), n -> scores[n * width() + factor]);
    }

    /** The loadings of a factor that are not zero, in all views. */
    public int ones(int factor) {
        int count = 0;
        for (ViewState view : views) {
            count += view.support(factor).length;
        }
        return count;
    }

    /** The factors with a loading that is not zero. */
    public int[] occupied() {
        return Vectors.where(factors, k -> ones(k) > 0);
    }

    /** Σₙ fₙⱼ·fₙₖ for two columns of the scores. */
    public double scoreProduct(int first, int second) {
        double sum = 0;
        for (int row = 0; row < scores.length; row += width()) {
            sum += scores[row + first] * scores[row + second];
        }
        return sum;
    }
}
