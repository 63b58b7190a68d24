package org.ngfa.core.internal.variational;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.internal.fit.PreparedData;
import org.ngfa.core.internal.fit.PreparedView;
import org.ngfa.core.internal.model.CountTable;
import org.ngfa.core.internal.model.FixedCount;
import org.ngfa.core.internal.model.ModelSpec;
import org.ngfa.core.prior.Count;
import org.ngfa.core.prior.SlabPrior;

/**
 * What stays the same throughout a variational fit.
 *
 * @param data the data
 * @param model the model
 * @param counting whether π is integrated out
 * @param coupled whether q(w, λ) is conditional on z, rather than independent of it as in the paper
 */
public record Problem(PreparedData data, ModelSpec model, Counting counting, boolean coupled) {
    /** Says for each view and factor whether the pair is to be switched on. */
    @FunctionalInterface
    interface Pattern {
        boolean isOn(int view, int factor);
    }

    int samples() {
        return data.samples().size();
    }

    int views() {
        return data.views().size();
    }

    int features(int view) {
        return data.views().get(view).size();
    }

    /** A posterior with no factors, and this noise precision in each view. */
    VariationalState empty(IntToDoubleFunction precision) {
        List<Loadings> loadings = IntStream.range(0, views())
                .mapToObj(m -> Loadings.none(features(m)))
                .toList();
        return new VariationalState(
                Scores.of(samples(), 0, (n, k) -> 0),
                loadings,
                IntStream.range(0, views())
                        .mapToObj(m -> Precisions.even(precision.applyAsDouble(m), samples(), features(m), model))
                        .toList(),
                model.inclusion().update(counts(loadings, 0), Series.of()),
                Series.of(),
                Double.NEGATIVE_INFINITY);
    }

    /** The posterior with further factors of these scores, each switched on in every view. */
    VariationalState add(VariationalState posterior, List<double[]> scores) {
        return reshape(
                posterior.withScores(posterior.scores().append(scores)),
                (view, factor) -> factor >= posterior.factors() || posterior.isOn(view, factor));
    }

    /** The posterior with another pattern of pairs. A factor that is on in no view is dropped. */
    VariationalState reshape(VariationalState posterior, Pattern pattern) {
        int factors = posterior.factors();
        int[] kept = IntStream.range(0, factors)
                .filter(k -> IntStream.range(0, views()).anyMatch(m -> pattern.isOn(m, k)))
                .toArray();
        List<Loadings> loadings = IntStream.range(0, views())
                .mapToObj(m -> posterior
                        .loadings()
                        .get(m)
                        .switchedOn(IntStream.range(0, factors)
                                .filter(k -> pattern.isOn(m, k))
                                .toArray())
                        .renumbered(kept))
                .toList();
        return new VariationalState(
                kept.length == factors ? posterior.scores() : posterior.scores().select(kept),
                loadings,
                posterior.noise(),
                model.inclusion()
                        .update(
                                counts(loadings, kept.length),
                                posterior.belief().memory()),
                posterior.scoreCosts(),
                posterior.bound());
    }

    CountTable counts(List<Loadings> loadings, int factors) {
        List<List<Count>> ones = new ArrayList<>();
        List<List<Count>> zeros = new ArrayList<>();
        for (int m = 0; m < views(); m++) {
            ones.add(new ArrayList<>(Collections.nCopies(factors, new FixedCount(0))));
            zeros.add(new ArrayList<>(Collections.nCopies(factors, new FixedCount(features(m)))));
            for (Pair pair : loadings.get(m).pairs()) {
                ones.get(m).set(pair.factor(), counting.ones(pair));
                zeros.get(m).set(pair.factor(), counting.zeros(pair, features(m)));
            }
        }
        return new CountTable(data.views().stream().map(PreparedView::size).toList(), model.truncation(), ones, zeros);
    }

    /**
     * A switched-off pair's share of the bound besides its z. The coupled posterior leaves its w at the prior, for
     * nothing. The factorised one cannot, and pays the gap between the best q(w)·q(λ) and the prior.
     */
    double idleBound(int view) {
        if (coupled) {
            return 0;
        }
        SlabPrior slab = model.slab();
        double count = slab.perElement() ? 1 : features(view);
        double variance = 1;
        for (int round = 0; round < 100; round++) {
            variance = 1 / slab.mean(count, count * variance);
        }
        return features(view) * ((Math.log(variance) + 1) / 2 + slab.logEvidence(count, count * variance) / count);
    }
}
