package org.ngfa.core.internal.gibbs;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.internal.model.BeliefCodec;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;
import org.ngfa.core.prior.InclusionBelief;

/** Where a chain stands. Moves change it in place. */
final class State {
    private static final InclusionBelief NOT_DRAWN = new InclusionBelief(List.of(), 0, Series.of());

    final int factors;

    /** Sample × (factors + 1), flat. The last column is the constant 1 that the offsets multiply. */
    final double[] scores;

    final List<ViewState> views;

    /** The inclusion prior's own parameters; an {@link InclusionMove} gives them their first value. */
    InclusionBelief belief = NOT_DRAWN;

    /** Of the scaled cells, as of the last {@link ScoreMove}. */
    double logLikelihood;

    State(int factors, double[] scores, List<ViewState> views) {
        this.factors = factors;
        this.scores = scores;
        this.views = List.copyOf(views);
    }

    static State read(StateReader in) {
        State state =
                new State(in.integer(), in.array(), in.list(() -> new ViewState(in.array(), in.array(), in.array())));
        state.belief = BeliefCodec.read(in);
        state.logLikelihood = in.number();
        return state;
    }

    void write(StateWriter out) {
        out.numbers(factors);
        out.array(scores);
        out.list(views, view -> {
            out.array(view.loadings);
            out.array(view.bySample);
            out.array(view.byFeature);
        });
        BeliefCodec.write(out, belief);
        out.numbers(logLikelihood);
    }

    int width() {
        return factors + 1;
    }

    int samples() {
        return scores.length / width();
    }

    /** The loadings of a factor that are not zero, in all views. */
    int ones(int factor) {
        int count = 0;
        for (ViewState view : views) {
            count += view.support(factor).length;
        }
        return count;
    }

    /** The factors with a loading that is not zero. */
    int[] occupied() {
        return IntStream.range(0, factors).filter(k -> ones(k) > 0).toArray();
    }

    /** Σₙ fₙⱼ·fₙₖ for two columns of the scores. */
    double scoreProduct(int first, int second) {
        double sum = 0;
        for (int row = 0; row < scores.length; row += width()) {
            sum += scores[row + first] * scores[row + second];
        }
        return sum;
    }
}
