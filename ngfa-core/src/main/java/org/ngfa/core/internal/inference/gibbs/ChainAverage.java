package org.ngfa.core.internal.inference.gibbs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Series;
import org.ngfa.core.internal.inference.gibbs.move.ChainState;
import org.ngfa.core.internal.inference.gibbs.move.ViewState;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;

/**
 * What is kept of one chain's draws. A draw's factors are first centred and scaled, which the likelihood leaves open,
 * and then matched in order and sign to the average of the draws before it.
 *
 * @param factors one for each factor of the truncation
 * @param views each view's offsets and noise
 * @param series for each draw the log likelihood, each view's mean log noise precision, and each factor's size
 */
record ChainAverage(List<FactorAverage> factors, List<ViewAverage> views, List<Series> series) {
    static ChainAverage empty(ChainState state) {
        int features = state.views.stream().mapToInt(ViewState::features).sum();
        return new ChainAverage(
                Stream.generate(() -> FactorAverage.empty(state.samples(), features))
                        .limit(state.factors)
                        .toList(),
                state.views.stream()
                        .map(view -> ViewAverage.empty(state.samples(), view.features(), state.width() - state.factors))
                        .toList(),
                new ArrayList<>());
    }

    static ChainAverage read(StateReader in) {
        return new ChainAverage(
                in.list(() -> FactorAverage.read(in)),
                in.list(() -> ViewAverage.read(in)),
                in.list(() -> Series.of(in.array())));
    }

    void write(StateWriter out) {
        out.list(factors, factor -> factor.write(out));
        out.list(views, view -> view.write(out));
        out.list(series, draw -> out.array(draw.toArray()));
    }

    /** Only a model with offsets lets the scores be centred. */
    void add(ChainState state, boolean centred, IntPredicate gaussian) {
        double[] centres = new double[state.factors];
        Arrays.setAll(centres, k -> centred ? state.scoreProduct(k, state.width() - 1) / state.samples() : 0);
        List<FactorDraw> drawn = Arrays.stream(state.occupied())
                .mapToObj(k -> FactorDraw.of(state, k, centres[k]))
                .toList();
        Map<Integer, Matching.Partner> partners =
                Matching.of(factors.stream().map(FactorAverage::mean).toList(), drawn);
        double[] monitored = new double[1 + views.size() + factors.size()];
        monitored[0] = state.logLikelihood;
        for (int m = 0; m < views.size(); m++) {
            ViewState view = state.views.get(m);
            views.get(m).add(view, centres, gaussian.test(m));
            monitored[1 + m] = meanLog(view.bySample) + meanLog(view.byFeature);
        }
        for (int k = 0; k < factors.size(); k++) {
            Matching.Partner partner = partners.get(k);
            if (partner == null) {
                factors.get(k).addAbsence();
            } else {
                factors.get(k).add(drawn.get(partner.index()), partner.sign());
                monitored[1 + views.size() + k] = drawn.get(partner.index()).norm();
            }
        }
        series.add(Series.of(monitored));
    }

    /** The places of the factors that are in use. */
    List<Integer> inUse() {
        return IntStream.range(0, factors.size())
                .filter(k -> factors.get(k).isInUse())
                .boxed()
                .toList();
    }

    double[] logLikelihoods() {
        return column(0);
    }

    double[] noiseLevels(int view) {
        return column(1 + view);
    }

    double[] sizes(int factor) {
        return column(1 + views.size() + factor);
    }

    private double[] column(int index) {
        return series.stream().mapToDouble(draw -> draw.get(index)).toArray();
    }

    static double meanLog(double[] values) {
        return Arrays.stream(values).map(Math::log).sum() / values.length;
    }
}
