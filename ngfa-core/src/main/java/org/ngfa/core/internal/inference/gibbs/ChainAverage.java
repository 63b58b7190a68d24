package org.ngfa.core.internal.inference.gibbs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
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
 * @param series for each draw the log likelihood, each view's mean log noise precision, and each factor's size; then any {@linkplain KeptDraws kept} numbers, factor after factor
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
    void add(ChainState state, boolean centred, IntPredicate gaussian, KeptDraws kept) {
        double[] centres = new double[state.factors];
        Arrays.setAll(centres, k -> centred ? state.scoreProduct(k, state.width() - 1) / state.samples() : 0);
        List<FactorDraw> drawn = Arrays.stream(state.occupied())
                .mapToObj(k -> FactorDraw.of(state, k, centres[k]))
                .toList();
        Map<Integer, Matching.Partner> partners =
                Matching.of(factors.stream().map(FactorAverage::mean).toList(), drawn);
        int width = kept.width(state.samples(), factors.get(0).loadings().size());
        double[] monitored = new double[startOf(factors.size(), width)];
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
                drawn.get(partner.index()).copyTo(monitored, startOf(k, width), width, partner.sign());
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
        return overDraws(this::logLikelihood);
    }

    double logLikelihood(int draw) {
        return series.get(draw).get(0);
    }

    double[] noiseLevels(int view) {
        return overDraws(draw -> noiseLevel(draw, view));
    }

    double noiseLevel(int draw, int view) {
        return series.get(draw).get(1 + view);
    }

    double[] sizes(int factor) {
        return overDraws(draw -> size(draw, factor));
    }

    double size(int draw, int factor) {
        return series.get(draw).get(1 + views.size() + factor);
    }

    /** One of the {@code width} numbers that are kept of a factor in a draw. */
    double kept(int draw, int factor, int width, int place) {
        return series.get(draw).get(startOf(factor, width) + place);
    }

    private int startOf(int factor, int width) {
        return 1 + views.size() + factors.size() + factor * width;
    }

    private double[] overDraws(IntToDoubleFunction value) {
        return IntStream.range(0, series.size()).mapToDouble(value).toArray();
    }

    static double meanLog(double[] values) {
        return Arrays.stream(values).map(Math::log).sum() / values.length;
    }
}
