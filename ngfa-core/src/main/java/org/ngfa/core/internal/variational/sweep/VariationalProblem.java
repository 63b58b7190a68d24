package org.ngfa.core.internal.variational.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.internal.model.BoundModel;
import org.ngfa.core.internal.model.CountTable;
import org.ngfa.core.internal.model.FixedCount;
import org.ngfa.core.internal.prior.GaussianSlab;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Model;
import org.ngfa.core.prior.Count;
import org.ngfa.core.prior.InclusionBelief;

/**
 * What stays the same throughout a variational fit, and the changes of structure that it allows.
 *
 * @param bound the model and the data
 * @param counting whether π is integrated out
 */
public record VariationalProblem(BoundModel bound, Counting counting) {
    /** Says for each view and factor whether the pair is to be switched on. */
    @FunctionalInterface
    public interface Pattern {
        boolean isOn(int view, int factor);
    }

    /** Unless {@code coupled}, q(w, λ) is independent of z, as in the paper; all priors are then spike-and-slab. */
    public static VariationalProblem of(Model model, Passes data, Counting counting, boolean coupled) {
        BoundModel bound = BoundModel.of(model, data);
        return new VariationalProblem(
                coupled
                        ? bound
                        : bound.withLoadings(data.views().stream()
                                .<ColumnPrior>map(view -> new GaussianSlab(model.slab(), view.size(), false))
                                .toList()),
                counting);
    }

    public Passes data() {
        return bound.data();
    }

    public Model model() {
        return bound.model();
    }

    public int samples() {
        return data().samples().size();
    }

    public int views() {
        return data().views().size();
    }

    public int features(int view) {
        return data().views().get(view).size();
    }

    /** A posterior with no factors, and this noise precision in each view. */
    public VariationalState empty(IntToDoubleFunction precision) {
        List<ViewLoadings> loadings = IntStream.range(0, views())
                .mapToObj(m -> ViewLoadings.none(m, features(m), bound.fixed()))
                .toList();
        return new VariationalState(
                Scores.none(samples(), bound.fixed()),
                loadings,
                IntStream.range(0, views())
                        .mapToObj(m -> even(m, precision.applyAsDouble(m)))
                        .toList(),
                belief(counts(loadings, 0), Series.of()),
                Series.of(),
                Double.NEGATIVE_INFINITY);
    }

    /** The same precision throughout a view, and its likelihood's parameters at their start. */
    public Precisions even(int view, double precision) {
        return bound.isGaussian(view)
                ? Precisions.even(
                        precision,
                        samples(),
                        features(view),
                        bound.gaussian(view).variesByFeature(),
                        Series.of())
                : Precisions.even(
                        precision,
                        samples(),
                        features(view),
                        true,
                        bound.entries(view).startParameters());
    }

    /** The posterior with further factors of these scores, each switched on in every view. */
    public VariationalState add(VariationalState posterior, List<double[]> scores) {
        return reshape(
                posterior.withScores(
                        posterior.scores().append(scores, bound.scores().start())),
                (view, factor) -> factor >= posterior.factors() || posterior.isOn(view, factor));
    }

    /** The posterior with another pattern of pairs. A factor that is on in no view is dropped. */
    public VariationalState reshape(VariationalState posterior, Pattern pattern) {
        int factors = posterior.factors();
        int[] kept = IntStream.range(0, factors)
                .filter(k -> IntStream.range(0, views()).anyMatch(m -> pattern.isOn(m, k)))
                .toArray();
        List<ViewLoadings> loadings = IntStream.range(0, views())
                .mapToObj(m -> posterior
                        .loadings()
                        .get(m)
                        .switchedOn(
                                IntStream.range(0, factors)
                                        .filter(k -> pattern.isOn(m, k))
                                        .toArray(),
                                bound.loadings().get(m).start())
                        .renumbered(kept))
                .toList();
        return new VariationalState(
                kept.length == factors ? posterior.scores() : posterior.scores().select(kept),
                loadings,
                posterior.noise(),
                belief(counts(loadings, kept.length), posterior.belief().memory()),
                posterior.scoreCosts(),
                posterior.bound());
    }

    /** The counts of the views that the inclusion prior governs. */
    CountTable counts(List<ViewLoadings> loadings, int factors) {
        List<Integer> sizes = new ArrayList<>();
        List<List<Count>> ones = new ArrayList<>();
        List<List<Count>> zeros = new ArrayList<>();
        for (int m : bound.spikedViews()) {
            List<Count> on = new ArrayList<>(Collections.nCopies(factors, new FixedCount(0)));
            List<Count> off = new ArrayList<>(Collections.nCopies(factors, new FixedCount(features(m))));
            for (ViewFactor pair : loadings.get(m).pairs()) {
                on.set(pair.factor(), counting.ones(pair.counts()));
                off.set(pair.factor(), counting.zeros(pair.counts(), features(m)));
            }
            sizes.add(features(m));
            ones.add(on);
            zeros.add(off);
        }
        return new CountTable(sizes, model().truncation(), ones, zeros);
    }

    InclusionBelief belief(CountTable counts, Series memory) {
        return counts.views() == 0
                ? new InclusionBelief(List.of(), 0, memory)
                : model().inclusion().update(counts, memory);
    }

    /** A switched-off pair's share of the bound besides its z. */
    double idleBound(int view) {
        return bound.loadings().get(view) instanceof GaussianSlab slab ? slab.idleBound() : 0;
    }
}
