package org.ngfa.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.internal.analysis.predict.Blend;
import org.ngfa.core.internal.analysis.predict.DenseRemainder;
import org.ngfa.core.internal.analysis.predict.EntryPredictor;
import org.ngfa.core.internal.analysis.predict.GaussianPredictor;
import org.ngfa.core.internal.analysis.predict.StoredFeatures;
import org.ngfa.core.internal.analysis.predict.ViewCalibration;
import org.ngfa.core.internal.analysis.predict.ViewPredictor;
import org.ngfa.core.internal.model.censored.CensoredGaussian;
import org.ngfa.core.internal.model.entries.Bernoulli;
import org.ngfa.core.internal.model.entries.NegativeBinomial;
import org.ngfa.core.internal.model.entries.Poisson;
import org.ngfa.core.internal.model.entries.StudentT;
import org.ngfa.core.likelihood.EntryLikelihood;

/** Reads from a model and its attributes all that a {@link Prediction} computes with. */
final class ModelPredictors {
    private final FittedModel model;
    private final List<String> warnings = new ArrayList<>();

    private final List<ViewPredictor> views;
    private final List<ViewCalibration> calibrations;
    private final @Nullable DenseRemainder remainder;
    private final boolean adjusted;

    /** {@code plugged} has the likelihoods of plug-ins by name. */
    ModelPredictors(FittedModel model, Map<String, EntryLikelihood> plugged) {
        this.model = model;
        this.adjusted = model.attributes().child("prediction").matrices().containsKey("adjusted");

        this.views =
                model.views().stream().map(view -> predictor(view, plugged)).toList();
        this.calibrations = model.views().stream().map(this::readCalibration).toList();
        List<DenseRemainder.Part> parts =
                model.views().stream().map(this::readRemainder).toList();
        this.remainder = parts.stream().allMatch(DenseRemainder.Part.NONE::equals) ? null : new DenseRemainder(parts);
    }

    ViewPredictor view(int view) {
        return views.get(view);
    }

    ViewCalibration calibration(int view) {
        return calibrations.get(view);
    }

    @Nullable
    DenseRemainder remainder() {
        return remainder;
    }

    /** Whether the dense remainder describes the values less their covariates' effects. */
    boolean isRemainderAdjusted() {
        return adjusted;
    }

    /** Sentences on the likelihoods that others had to stand in for. */
    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Refuses a value that is impossible under its view's likelihood. */
    void check(View given) {
        if (views.get(model.views().indexOf(model.view(given.name()))) instanceof EntryPredictor predictor) {
            for (int n = 0; n < given.samples().size(); n++) {
                SparseRow row = given.stored(n);
                for (int i = 0; i < row.size(); i++) {
                    if (!Double.isNaN(row.value(i)) && !predictor.likelihood().accepts(row.value(i))) {
                        throw new InputException("View '" + given.name() + "' was fitted as "
                                + model.likelihood(given.name()) + ", which takes only "
                                + predictor.likelihood().accepted() + ", but sample '"
                                + given.samples().get(n) + "' has " + row.value(i) + " at feature '"
                                + given.features().get(row.column(i)) + "'.");
                    }
                }
            }
        }
    }

    private ViewPredictor predictor(FittedView view, Map<String, EntryLikelihood> plugged) {
        Attributes stored = model.attributes().child("likelihoods").child(view.name());
        EntryLikelihood likelihood = stored.has("name") ? likelihood(view.name(), stored, plugged) : null;
        if (likelihood == null) {
            return gaussian(view);
        }
        Attributes byFeature = stored.child("by-feature").child(view.name());
        StoredFeatures features = new StoredFeatures(
                view.features(),
                view.scales().toArray(),
                key -> byFeature.has(key) ? byFeature.series(key).toArray() : new double[0]);
        Series sizes = likelihood.link() == EntryLikelihood.Link.LOG
                ? stored.child("by-sample").series("log-size-factor")
                : Series.of();
        if (!features.suit(likelihood)
                || (sizes.size() > 0 && sizes.size() != model.samples().size())) {
            throw new InputException("The model's likelihood does not fit view '" + view.name() + "'.");
        }
        return new EntryPredictor(
                likelihood,
                view.loadings().mean().toArray(),
                view.loadings().variance().toArray(),
                features,
                ofPresent(view, sizes));
    }

    /** Null for the Gaussian one. */
    private @Nullable EntryLikelihood likelihood(String view, Attributes stored, Map<String, EntryLikelihood> plugged) {
        String name = stored.text("name");
        return switch (name) {
            case "binary" -> new Bernoulli();
            case "counts" -> new NegativeBinomial();
            case "poisson" -> new Poisson();
            case "student" ->
                new StudentT(model.provenance().settings().get(Setting.positive("student-degrees", 4, "")));
            default -> {
                EntryLikelihood known =
                        plugged.getOrDefault(name, name.equals(CensoredGaussian.NAME) ? new CensoredGaussian() : null);
                // A model without the features' ranges is older than likelihoods that read gaps, so its own was another
                // of this name.
                boolean hasRanges = stored.child("by-feature").child(view).has(StoredFeatures.LEAST);
                yield known != null && (hasRanges || !known.readsMissing())
                        ? known
                        : standIn(view, name, stored.text("link"));
            }
        };
    }

    private @Nullable EntryLikelihood standIn(String view, String name, String link) {
        String other = link.equals("log") ? "poisson" : link.equals("logit") ? "binary" : "gaussian";
        warnings.add("View '" + view + "' was fitted with the likelihood '" + name
                + "', whose plug-in is not loaded, so it is treated as " + other + ".");
        return other.equals("gaussian") ? null : likelihood(view, Attributes.NONE.with("name", other), Map.of());
    }

    private static double[] ofPresent(FittedView view, Series bySample) {
        return IntStream.range(0, bySample.size())
                .filter(n -> view.observedCells().get(n) > 0)
                .mapToDouble(bySample::get)
                .toArray();
    }

    private static ViewPredictor gaussian(FittedView view) {
        return new GaussianPredictor(
                view.loadings().mean().toArray(),
                view.loadings().variance().toArray(),
                view.noise().featureVariances().toArray(),
                ofPresent(view, view.noise().sampleFactors()));
    }

    private ViewCalibration readCalibration(FittedView view) {
        Attributes stored = stored(view);
        if (stored.equals(Attributes.NONE)) {
            return ViewCalibration.NONE;
        }
        double typical = view.observedCells().stream()
                .filter(entries -> entries > 0)
                .average()
                .orElse(0);
        return new ViewCalibration(blend(stored.child("absent")), blend(stored.child("partial")), typical);
    }

    private static Blend blend(Attributes stored) {
        return stored.has("weight")
                ? new Blend(stored.number("weight"), stored.number("penalty"), stored.number("widening"))
                : Blend.NONE;
    }

    private DenseRemainder.Part readRemainder(FittedView view) {
        Attributes stored = stored(view);
        if (!stored.has("components")) {
            return DenseRemainder.Part.NONE;
        }
        Series means = stored.series("means");
        Matrix components = stored.matrix("components");
        if (means.size() != view.features().size() || components.rows() != means.size()) {
            throw new InputException("The model's dense remainder does not fit view '" + view.name() + "'.");
        }
        return new DenseRemainder.Part(means.toArray(), view.scales().toArray(), components.toArray());
    }

    private Attributes stored(FittedView view) {
        return model.attributes().child("prediction").child(view.name());
    }
}
