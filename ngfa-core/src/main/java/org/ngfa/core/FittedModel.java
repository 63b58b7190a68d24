package org.ngfa.core;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * The result of a fit by any {@link Method}: the samples' scores on each factor, and each view's loadings and noise. It
 * can {@linkplain #predict(Dataset) predict} new samples. Immutable.
 *
 * <p>Each factor is scaled so that its scores have an expected mean square of 1, and signed so that its largest loading
 * is positive. The factors are ordered by the variance that they explain. A model of pure noise may have no factors.
 *
 * @param samples the training samples
 * @param scores sample × factor
 * @param views the views, in the input's order
 * @param diagnostics how the fit went
 * @param provenance how to repeat it
 * @param attributes what else the fit learned, under the names that {@code docs/model-file.md} lists
 */
public record FittedModel(
        List<String> samples,
        Estimate scores,
        List<FittedView> views,
        Diagnostics diagnostics,
        Provenance provenance,
        Attributes attributes) {
    /** Checks that the shapes agree. */
    public FittedModel {
        samples = List.copyOf(samples);
        views = List.copyOf(views);
        if (scores.mean().rows() != samples.size()) {
            throw new IllegalArgumentException("The scores do not have a row for each sample.");
        }
        for (FittedView view : views) {
            if (view.observedCells().size() != samples.size()
                    || view.varianceExplained().size() != scores.mean().columns()) {
                throw new IllegalArgumentException("View '" + view.name() + "' does not fit the scores.");
            }
        }
    }

    /** A model without attributes. */
    public FittedModel(
            List<String> samples,
            Estimate scores,
            List<FittedView> views,
            Diagnostics diagnostics,
            Provenance provenance) {
        this(samples, scores, views, diagnostics, provenance, Attributes.NONE);
    }

    /** The name of a view's likelihood, such as {@code gaussian} or {@code counts}. */
    public String likelihood(String view) {
        Attributes stored = attributes.child("likelihoods").child(view(view).name());
        return stored.has("name") ? stored.text("name") : "gaussian";
    }

    /** How a view's expected values depend on the factors: through the identity for a Gaussian view. */
    public EntryLikelihood.Link link(String view) {
        Attributes stored = attributes.child("likelihoods").child(view(view).name());
        String name = stored.has("link") ? stored.text("link") : "";
        return Arrays.stream(EntryLikelihood.Link.values())
                .filter(link -> link.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(EntryLikelihood.Link.IDENTITY);
    }

    /** This model with a child among its attributes added or replaced. */
    public FittedModel withAttributes(String name, Attributes child) {
        return new FittedModel(samples, scores, views, diagnostics, provenance, attributes.with(name, child));
    }

    /** The number of factors. */
    public int factors() {
        return scores.mean().columns();
    }

    /**
     * Returns the views that a factor, counted from 0, belongs to. The factor is shared if there are several. Among the
     * views that it {@linkplain FittedView#isReachedBy reaches}, it belongs to the one that it explains best. It also
     * belongs to any other of which it explains 1%, or at least 0.1% and a quarter of its share of the best.
     */
    public List<FittedView> viewsOf(int factor) {
        List<FittedView> reached =
                views.stream().filter(view -> view.isReachedBy(factor)).toList();
        double strongest = reached.stream()
                .mapToDouble(view -> view.varianceExplained().get(factor))
                .max()
                .orElse(0);
        double least = Math.min(strongest, Math.max(0.001, Math.min(0.01, strongest / 4)));
        return reached.stream()
                .filter(view -> view.varianceExplained().get(factor) >= least)
                .toList();
    }

    /** The view of this name; an {@link InputException} if there is none. */
    public FittedView view(String name) {
        return views.stream()
                .filter(view -> view.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("The model has no view '" + name + "'. "
                        + Spelling.suggest(
                                name, views.stream().map(FittedView::name).toList())));
    }

    /**
     * Scores samples from any of the model's views and features, matched by name, and predicts every view for them.
     * Each sample is treated on its own. A model that keeps a {@link Preparation} applies it first, and predicts on the transformed scale.
     *
     * @throws InputException if a view is not the model's, or has none of its features
     */
    public Prediction predict(Dataset data) {
        return predict(data, Map.of());
    }

    /** The same for a model with likelihoods from plug-ins, given by name. A built-in one stands in for any that is not, with a warning. */
    public Prediction predict(Dataset data, Map<String, EntryLikelihood> likelihoods) {
        return new Prediction(this, Preparation.of(this).apply(data), likelihoods);
    }

    /**
     * Predicts scores and views for samples that were not measured, from their covariates, group and time or place.
     *
     * @throws InputException if the annotations have none of the columns that the model uses
     */
    public Prediction predict(List<String> unmeasured, Annotations known) {
        return predict(unmeasured, known, Map.of());
    }

    /** The same for a model with likelihoods from plug-ins, given by name. */
    public Prediction predict(List<String> unmeasured, Annotations known, Map<String, EntryLikelihood> likelihoods) {
        return new Prediction(this, new Dataset(List.of(), unmeasured, known), likelihoods);
    }

    /** This model with another record of where it came from. */
    public FittedModel withProvenance(Provenance changed) {
        return new FittedModel(samples, scores, views, diagnostics, changed, attributes);
    }

    /** This model with further warnings in front of its own. */
    public FittedModel withWarnings(List<String> earlier) {
        return new FittedModel(samples, scores, views, diagnostics.withWarnings(earlier), provenance, attributes);
    }
}
