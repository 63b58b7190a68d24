package org.ngfa.core.internal.inference.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Provenance;
import org.ngfa.core.Series;
import org.ngfa.core.inference.PartEstimates;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.internal.analysis.predict.StoredFeatures;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.core.internal.numerics.special.IndexOrder;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * Turns any method's answer into a {@link FittedModel}: factors of unit second moment, ordered by variance explained,
 * with the largest scaled loading positive, and everything back in the user's units.
 */
public final class Assembly {
    private final PreparedData data;
    private final Estimate scores;
    private final List<ViewPosterior> views;
    private final ExplainedVariance explained;
    /** For the views under an entry likelihood. */
    private final Map<Integer, ExplainedDeviance> deviances = new HashMap<>();

    private final int[] order;

    /** In the final order: what a factor's loadings are multiplied by, and its scores divided by. */
    private final double[] sizes;

    private Assembly(PreparedData data, Estimate scores, List<ViewPosterior> views, Matrix covariates) {
        this.data = data;
        this.scores = scores;
        this.views = views;
        this.explained = new ExplainedVariance(data, scores.mean(), covariates, views);
        for (int m = 0; m < views.size(); m++) {
            EntryLikelihood likelihood = data.views().get(m).likelihood().entries();
            if (likelihood != null) {
                deviances.put(m, new ExplainedDeviance(data, m, likelihood, scores.mean(), covariates, views.get(m)));
            }
        }
        this.order = IndexOrder.by(scores.mean().columns(), k -> -totalShare(k));
        this.sizes = Arrays.stream(order)
                .mapToDouble(k -> sign(views, k) * rootMeanSquare(scores, k))
                .toArray();
    }

    /** The model, with the data's warnings in front of the method's. The method has dropped its unused factors. */
    public static FittedModel of(PreparedData data, Posterior posterior, Provenance provenance) {
        return of(data, posterior, Matrix.of(new double[0][]), provenance);
    }

    /** The same for a model with these covariates. */
    public static FittedModel of(PreparedData data, Posterior posterior, Matrix covariates, Provenance provenance) {
        Estimate scores = posterior.scores();
        List<ViewPosterior> views = posterior.views();
        if (!scores.mean().isFinite()
                || !views.stream().allMatch(view -> view.loadings().mean().isFinite())) {
            throw new ArithmeticException("The fit of '" + provenance.method() + "' is not finite.");
        }
        Assembly assembly = new Assembly(data, scores, views, covariates);
        List<String> warnings = new ArrayList<>(data.warnings());
        if (scores.mean().columns() == 0) {
            warnings.add(
                    covariates.columns() == 0
                            ? "No factors were found: the data look like noise, and predictions are the features' means."
                            : "No factors were found: what the covariates leave looks like noise, and predictions rest on the covariates alone.");
        }
        return new FittedModel(
                data.samples(),
                assembly.scores(),
                data.workers().map(views.size(), assembly::view),
                posterior.diagnostics().withWarnings(warnings),
                provenance,
                assembly.withLikelihoods(IndexedAttributes.factors(
                        covariates.columns() == 0
                                ? posterior.attributes()
                                : assembly.withShares(posterior.attributes()),
                        assembly.order)));
    }

    private double totalShare(int factor) {
        return IntStream.range(0, views.size())
                .mapToDouble(m -> share(m, factor))
                .sum();
    }

    private double share(int view, int factor) {
        ExplainedDeviance deviance = deviances.get(view);
        return deviance == null ? explained.of(view, factor) : deviance.of(factor);
    }

    private Attributes withLikelihoods(Attributes others) {
        Attributes likelihoods = Attributes.NONE;
        for (int m = 0; m < views.size(); m++) {
            if (deviances.containsKey(m)) {
                likelihoods = likelihoods.with(
                        data.views().get(m).name(),
                        likelihood(data.views().get(m), views.get(m).parts()));
            }
        }
        return deviances.isEmpty() ? others : others.with("likelihoods", likelihoods);
    }

    /** The parameters stay in the model's units. */
    private static Attributes likelihood(PreparedView view, PartEstimates learned) {
        Attributes stored = Attributes.NONE
                .with("name", view.likelihood().name())
                .with(
                        "link",
                        Objects.requireNonNull(view.likelihood().entries())
                                .link()
                                .name()
                                .toLowerCase(Locale.ROOT));
        FeatureMoments moments = view.scaling().moments();
        int[] places = view.places();
        Attributes byFeature = Attributes.NONE;
        for (int p = 0; p < learned.parameters().size() / view.size(); p++) {
            int from = p * view.size();
            byFeature = byFeature.with(
                    StoredFeatures.key(p),
                    spread(places, d -> learned.parameters().get(from + d)));
        }
        byFeature = byFeature
                .with(
                        StoredFeatures.LEAST,
                        spread(places, d -> moments.least[view.scaling().column(d)]))
                .with(
                        StoredFeatures.LARGEST,
                        spread(places, d -> moments.largest[view.scaling().column(d)]));
        stored = stored.with("by-feature", Attributes.NONE.with(view.name(), byFeature));
        return learned.logSizeFactors().size() == 0
                ? stored
                : stored.with("by-sample", Attributes.NONE.with("log-size-factor", learned.logSizeFactors()));
    }

    /** For each of a method's factors, what its scores will be multiplied by. */
    public static Series multipliers(Estimate scores, List<ViewPosterior> views) {
        return Series.generate(scores.mean().columns(), k -> sign(views, k) / rootMeanSquare(scores, k));
    }

    /** Adds the share of each view that the covariates explain. */
    private Attributes withShares(Attributes attributes) {
        Attributes shares = Attributes.NONE;
        for (int m = 0; m < views.size(); m++) {
            ExplainedDeviance deviance = deviances.get(m);
            shares = shares.with(
                    data.views().get(m).name(), deviance == null ? explained.ofCovariates(m) : deviance.ofCovariates());
        }
        return attributes.with("covariates", attributes.child("covariates").with("variance-explained", shares));
    }

    private static double sign(List<ViewPosterior> views, int factor) {
        double largest = 0;
        for (ViewPosterior view : views) {
            for (int d = 0; d < view.loadings().mean().rows(); d++) {
                double loading = view.loadings().mean().get(d, factor);
                largest = Math.abs(loading) > Math.abs(largest) ? loading : largest;
            }
        }
        return largest < 0 ? -1 : 1;
    }

    private static double rootMeanSquare(Estimate scores, int factor) {
        double sum = 0;
        for (int n = 0; n < scores.mean().rows(); n++) {
            double mean = scores.mean().get(n, factor);
            sum += mean * mean + scores.variance().get(n, factor);
        }
        return sum > 0 ? Math.sqrt(sum / scores.mean().rows()) : 1;
    }

    private Estimate scores() {
        int samples = data.samples().size();
        return new Estimate(
                Matrix.generate(samples, order.length, (n, k) -> scores.mean().get(n, order[k]) / sizes[k] + 0.0),
                Matrix.generate(
                        samples, order.length, (n, k) -> scores.variance().get(n, order[k]) / (sizes[k] * sizes[k])));
    }

    private FittedView view(int index) {
        PreparedView view = data.views().get(index);
        ViewPosterior raw = views.get(index);
        int features = view.features().size();
        int[] kept = view.places();
        ExplainedDeviance deviance = deviances.get(index);
        Series scales = spread(kept, view.scaling()::scale);
        Series centres = spread(
                kept,
                d -> view.scaling().centre(d)
                        + view.scaling().scale(d)
                                * (deviance == null
                                        ? explained.offset(index, d)
                                        : raw.offsets().get(d)));
        Series noise = spread(kept, deviance == null ? raw.noise().featureVariances()::get : deviance::variance);
        Matrix inclusion = raw.inclusion();
        return new FittedView(
                view.name(),
                view.features(),
                Series.generate(features, d -> kept[d] < 0 ? view.scaling().moments().means[d] : centres.get(d)),
                scales,
                new Estimate(
                        spread(kept, raw.loadings().mean(), (d, k) -> scales.get(d) * sizes[k]),
                        spread(kept, raw.loadings().variance(), (d, k) -> Math.pow(scales.get(d) * sizes[k], 2))),
                inclusion == null ? null : spread(kept, inclusion, (d, k) -> 1),
                new Noise(
                        Series.generate(features, d -> noise.get(d) * scales.get(d) * scales.get(d)),
                        raw.noise().sampleFactors()),
                view.observedCells(),
                Series.generate(order.length, k -> share(index, order[k])),
                deviance == null ? explained.total(index) : deviance.total());
    }

    private static Series spread(int[] kept, IntToDoubleFunction value) {
        return Series.generate(kept.length, d -> kept[d] < 0 ? 0 : value.applyAsDouble(kept[d]));
    }

    /** Adding 0 turns a negative zero into a plain one. */
    private Matrix spread(int[] kept, Matrix raw, Matrix.Cell multiplier) {
        return Matrix.generate(
                kept.length,
                order.length,
                (d, k) -> kept[d] < 0 ? 0 : raw.get(kept[d], order[k]) * multiplier.at(d, k) + 0.0);
    }
}
