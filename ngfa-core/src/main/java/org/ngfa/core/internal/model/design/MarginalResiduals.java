package org.ngfa.core.internal.model.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.internal.analysis.predict.StoredFeatures;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.numerics.Vectors;

/**
 * What the covariates leave of a sample's values in one view, on the scale of the linear predictor: the factors' part and
 * the noise. Under an entry likelihood the noise is the working residual, the gradient over the feature's mean weight.
 */
final class MarginalResiduals {
    private final FittedModel model;
    private final FittedView view;
    private final double[][] effects;
    private final double[][] loadings;
    private final @Nullable EntryLikelihood likelihood;
    private final Attributes stored;
    private final Map<String, Integer> places = new HashMap<>();
    private final Entries entries;

    /** Without its likelihood among {@code likelihoods}, the view's values are taken as they are. */
    MarginalResiduals(FittedModel model, FittedView view, Effects effects, Map<String, EntryLikelihood> likelihoods) {
        this.model = model;
        this.view = view;
        this.effects = effects.mean(view.name()).toArray();
        this.loadings = view.loadings().mean().toArray();
        this.likelihood = model.link(view.name()) == EntryLikelihood.Link.IDENTITY
                ? null
                : likelihoods.get(model.likelihood(view.name()));
        this.stored = model.attributes().child("likelihoods").child(view.name());
        this.entries = new Entries(view.features().size());
        model.samples().forEach(sample -> places.put(sample, places.size()));
        Attributes byFeature = stored.child(IndexedAttributes.BY_FEATURE).child(view.name());
        StoredFeatures features = new StoredFeatures(
                view.features(),
                view.scales().toArray(),
                key -> byFeature.has(key) ? byFeature.series(key).toArray() : new double[0]);
        entries.belongTo(IntStream.range(0, entries.size())
                .mapToObj(d -> features.get(d, 0))
                .toList());
        Arrays.setAll(entries.parameters(), d -> entries.feature(d).parameter(0));
        Arrays.setAll(entries.logParameters(), d -> Math.log(entries.parameters()[d]));
    }

    /** One for each feature; 0 where the value is missing. */
    double[] of(String sample, double[] covariates, double[] values) {
        double[] expected = new double[values.length];
        Arrays.setAll(expected, d -> view.centres().get(d) + Vectors.dot(effects[d], covariates));
        IntToDoubleFunction residual = likelihood == null
                ? d -> values[d] - expected[d]
                : working(likelihood, places.getOrDefault(sample, -1), expected, values);
        return IntStream.range(0, values.length)
                .mapToDouble(d -> Double.isNaN(values[d]) || view.scales().get(d) == 0 ? 0 : residual.applyAsDouble(d))
                .toArray();
    }

    private IntToDoubleFunction working(EntryLikelihood own, int sample, double[] expected, double[] values) {
        if (sample < 0) {
            return d -> 0;
        }
        double[] scores = model.scores().mean().row(sample);
        Attributes bySample = stored.child(IndexedAttributes.BY_SAMPLE);
        double logSize = bySample.has("log-size-factor")
                ? bySample.matrix("log-size-factor").get(0, sample)
                : 0;
        double[] signals = Arrays.stream(loadings)
                .mapToDouble(row -> Vectors.dot(row, scores))
                .toArray();
        Arrays.setAll(entries.values(), d -> Double.isNaN(values[d]) ? 0 : values[d]);
        Arrays.setAll(entries.means(), d -> expected[d] + logSize + signals[d]);
        own.expand(entries);
        return d -> signals[d]
                + entries.gradients()[d] * view.noise().featureVariances().get(d);
    }
}
