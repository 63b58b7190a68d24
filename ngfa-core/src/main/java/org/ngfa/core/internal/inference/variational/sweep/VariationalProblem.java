package org.ngfa.core.internal.inference.variational.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.internal.model.binding.FixedCount;
import org.ngfa.core.internal.model.binding.InclusionTable;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.internal.model.standard.GaussianSlab;
import org.ngfa.core.model.Model;
import org.ngfa.core.prior.Count;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.Rate;
import org.ngfa.core.recipe.InclusionOdds;

/**
 * What stays the same throughout a variational fit, and the changes of structure that it allows.
 *
 * @param parts the model and the data
 * @param collapsing whether π is integrated out
 * @param odds the prior odds of inclusion, if they are not those that go with the collapsing
 * @param idleElbos for each view, the share of the ELBO that a factor has besides its z if it is switched off there
 */
public record VariationalProblem(
        ModelOnData parts, Collapsing collapsing, Optional<InclusionOdds> odds, Series idleElbos) {
    /** Says for each view and factor whether the pair is to be switched on. */
    @FunctionalInterface
    public interface Pattern {
        boolean isOn(int view, int factor);
    }

    /** Unless {@code coupled}, q(w, λ) is independent of z, as in the paper; all priors are then spike-and-slab. */
    public static VariationalProblem of(Model model, Passes data, Collapsing collapsing, boolean coupled) {
        ModelOnData parts = ModelOnData.of(model, data);
        if (coupled) {
            return new VariationalProblem(
                    parts,
                    collapsing,
                    Optional.empty(),
                    Series.of(new double[data.views().size()]));
        }
        List<GaussianSlab> slabs = data.views().stream()
                .map(view -> new GaussianSlab(model.slab(), view.size(), false))
                .toList();
        return new VariationalProblem(
                parts.withLoadings(List.copyOf(slabs)),
                collapsing,
                Optional.empty(),
                Series.generate(slabs.size(), m -> slabs.get(m).idleElbo()));
    }

    public VariationalProblem withOdds(Optional<InclusionOdds> others) {
        return new VariationalProblem(parts, collapsing, others, idleElbos);
    }

    public Passes data() {
        return parts.data();
    }

    public Model model() {
        return parts.model();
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
                .mapToObj(m -> ViewLoadings.none(m, features(m), parts.fixed()))
                .toList();
        return new VariationalState(
                Scores.none(samples(), parts.fixed()),
                loadings,
                IntStream.range(0, views())
                        .mapToObj(m -> even(m, precision.applyAsDouble(m)))
                        .toList(),
                belief(counts(loadings, Scores.none(0, parts.fixed())), Series.of()),
                Series.of(),
                Double.NEGATIVE_INFINITY);
    }

    /** The same precision throughout a view, and its likelihood's parameters at their start. */
    public Precisions even(int view, double precision) {
        return parts.isGaussian(view)
                ? Precisions.even(
                        precision,
                        samples(),
                        features(view),
                        parts.gaussian(view).variesByFeature(),
                        Series.of())
                : Precisions.even(
                        precision,
                        samples(),
                        features(view),
                        true,
                        parts.entries(view).startParameters());
    }

    /** The posterior with further factors of these scores, each switched on in every view. */
    public VariationalState add(VariationalState posterior, List<double[]> scores) {
        return reshape(
                posterior.withScores(
                        posterior.scores().append(scores, parts.scores().start())),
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
                                parts.loadings().get(m).start())
                        .renumbered(kept))
                .toList();
        Scores scores =
                kept.length == factors ? posterior.scores() : posterior.scores().select(kept);
        return new VariationalState(
                scores,
                loadings,
                posterior.noise(),
                belief(counts(loadings, scores), posterior.belief().memory()),
                posterior.scoreCosts(),
                posterior.elbo());
    }

    /** The posterior of a problem with other loading priors, with loadings that start afresh under those of this one. */
    public VariationalState adopt(VariationalState other) {
        List<ViewLoadings> bare = IntStream.range(0, views())
                .mapToObj(m -> other.loadings().get(m).switchedOn(new int[0], Series.of()))
                .toList();
        return reshape(other.withLoadings(bare), other::isOn);
    }

    /** The posterior whose factor k was factor {@code order[k]}. */
    public VariationalState reorder(VariationalState posterior, int[] order) {
        List<ViewLoadings> loadings =
                posterior.loadings().stream().map(view -> view.reordered(order)).toList();
        Scores scores = posterior.scores().select(order);
        return new VariationalState(
                scores,
                loadings,
                posterior.noise(),
                belief(counts(loadings, scores), posterior.belief().memory()),
                posterior.scoreCosts(),
                posterior.elbo());
    }

    /** The counts of the views that the inclusion prior governs. */
    InclusionTable counts(List<ViewLoadings> loadings, Scores scores) {
        int factors = scores.factors();
        List<Integer> sizes = new ArrayList<>();
        List<List<Count>> ones = new ArrayList<>();
        List<List<Count>> zeros = new ArrayList<>();
        for (int m : parts.spikedViews()) {
            List<Count> on = new ArrayList<>(Collections.nCopies(factors, new FixedCount(0)));
            List<Count> off = new ArrayList<>(Collections.nCopies(factors, new FixedCount(features(m))));
            for (ViewFactor pair : loadings.get(m).pairs()) {
                on.set(pair.factor(), collapsing.ones(pair.inclusions()));
                off.set(pair.factor(), collapsing.zeros(pair.inclusions(), features(m)));
            }
            sizes.add(features(m));
            ones.add(on);
            zeros.add(off);
        }
        return new InclusionTable(sizes, model().truncation(), ones, zeros, scores.identities()::of);
    }

    InclusionBelief belief(InclusionTable counts, Series memory) {
        return counts.views() == 0
                ? new InclusionBelief(List.of(), 0, memory)
                : model().inclusion().update(counts, memory);
    }

    /** The prior log odds of a factor's loadings in a view. */
    Collapsing.PriorOdds priorLogOdds(Rate rate, ViewFactor.Inclusions inclusions, int features) {
        if (odds.isEmpty() || !(rate instanceof Rate.Beta beta)) {
            return collapsing.priorLogOdds(rate, inclusions, features);
        }
        DoubleUnaryOperator ofOne = odds.get().of(beta, inclusions.ones(), inclusions.spread(), features);
        return (own, logOdds) -> Arrays.setAll(logOdds, i -> logOdds[i] + ofOne.applyAsDouble(own[i]));
    }
}
