package org.ngfa.core.internal.model.binding;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.Model;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.Rate;

/**
 * A model with its priors made for the data of one fit.
 *
 * @param model the parts
 * @param data the passes over the data
 * @param loadings the prior of each view
 * @param scores the prior on the scores
 * @param entries for each view that is not Gaussian, its likelihood
 * @param fixed the columns of the scores that are no factors
 */
public record ModelOnData(
        Model model,
        Passes data,
        List<ColumnPrior> loadings,
        ColumnPrior scores,
        List<Optional<EntryView>> entries,
        FixedColumns fixed) {
    public static ModelOnData of(Model model, Passes data) {
        List<Optional<EntryView>> entries = IntStream.range(0, data.views().size())
                .mapToObj(m -> model.views().get(m).likelihood() instanceof EntryLikelihood likelihood
                        ? Optional.of(new EntryView(
                                data, m, likelihood, model.views().get(m).logSizeFactors()))
                        : Optional.<EntryView>empty())
                .toList();
        return new ModelOnData(
                model,
                data,
                IntStream.range(0, data.views().size())
                        .mapToObj(m -> model.views()
                                .get(m)
                                .loadings()
                                .forView(data.views().get(m), model.slab()))
                        .toList(),
                model.scores().forSamples(data.samples(), data.annotations()),
                entries,
                new FixedColumns(model, entries));
    }

    public ModelOnData withLoadings(List<ColumnPrior> others) {
        return new ModelOnData(model, data, others, scores, entries, fixed);
    }

    public ModelOnData withTruncation(int factors) {
        return new ModelOnData(model.withTruncation(factors), data, loadings, scores, entries, fixed);
    }

    public boolean isGaussian(int view) {
        return entries.get(view).isEmpty();
    }

    /** Whether any view {@linkplain #holdsCounts(int) holds counts}. */
    public boolean holdsCounts() {
        return IntStream.range(0, entries.size()).anyMatch(this::holdsCounts);
    }

    /** Whether the view's likelihood declares the log link, as those of counts do. */
    public boolean holdsCounts(int view) {
        return !isGaussian(view) && entries(view).likelihood().link() == EntryLikelihood.Link.LOG;
    }

    public EntryView entries(int view) {
        return entries.get(view).orElseThrow();
    }

    public GaussianLikelihood gaussian(int view) {
        return (GaussianLikelihood) model.views().get(view).likelihood();
    }

    public LoadingPrior.Sparsity sparsity(int view) {
        return model.views().get(view).loadings().sparsity();
    }

    /** The views that the inclusion prior governs, in the order in which it numbers them. */
    public int[] spikedViews() {
        return Vectors.where(loadings.size(), m -> sparsity(m) == LoadingPrior.Sparsity.MODEL);
    }

    /** A factor's rate of inclusion in a view; empty if the inclusion prior does not govern the view. */
    public Optional<Rate> rate(InclusionBelief belief, int view, int factor) {
        int place = 0;
        for (int m = 0; m < view; m++) {
            place += sparsity(m) == LoadingPrior.Sparsity.MODEL ? 1 : 0;
        }
        return sparsity(view) == LoadingPrior.Sparsity.MODEL
                ? Optional.of(belief.rates().get(place).get(factor))
                : Optional.empty();
    }

    /** Whether the order of the factors matters to any prior. */
    public boolean isOrdered() {
        return scores.isOrdered()
                || loadings.stream().anyMatch(ColumnPrior::isOrdered)
                || (spikedViews().length > 0 && model.inclusion().isOrdered());
    }
}
