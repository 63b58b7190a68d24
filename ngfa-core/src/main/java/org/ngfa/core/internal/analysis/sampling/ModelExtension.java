package org.ngfa.core.internal.analysis.sampling;

import java.util.ArrayList;
import java.util.List;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.core.internal.data.text.NameMatch;

/** Gives a model that was fitted to some of the samples the scores of all. */
public final class ModelExtension {
    private static final String LIKELIHOODS = "likelihoods";

    private ModelExtension() {}

    /** The model of these samples. What describes the features, such as the variance explained, stays as it was fitted. */
    public static FittedModel to(List<String> samples, FittedModel fitted, BulkScorer.Scores scores) {
        List<FittedView> views = new ArrayList<>();
        Attributes likelihoods = fitted.attributes().child(LIKELIHOODS);
        for (FittedView view : fitted.views()) {
            Series own = Series.of(scores.own()[views.size()]);
            Attributes stored = likelihoods.child(view.name());
            if (stored.has(IndexedAttributes.BY_SAMPLE)) {
                likelihoods = likelihoods.with(
                        view.name(),
                        stored.with(IndexedAttributes.BY_SAMPLE, Attributes.NONE.with(BulkScorer.LOG_SIZE, own)));
            }
            Noise noise = new Noise(
                    view.noise().featureVariances(),
                    stored.has("name") ? Series.generate(samples.size(), n -> 1) : own);
            views.add(new FittedView(
                    view.name(),
                    view.features(),
                    view.centres(),
                    view.scales(),
                    view.loadings(),
                    view.inclusion(),
                    noise,
                    Series.of(scores.observed()[views.size()]),
                    view.varianceExplained(),
                    view.totalVarianceExplained()));
        }
        Attributes moved = IndexedAttributes.samples(
                fitted.attributes(),
                NameMatch.places(samples, fitted.samples()),
                fitted.samples().size());
        return new FittedModel(
                samples,
                scores.estimate(),
                views,
                fitted.diagnostics(),
                fitted.provenance(),
                moved.has(LIKELIHOODS) ? moved.with(LIKELIHOODS, likelihoods) : moved);
    }
}
