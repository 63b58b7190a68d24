package org.ngfa.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.internal.analysis.predict.Blend;
import org.ngfa.core.internal.analysis.predict.DenseRemainder;
import org.ngfa.core.internal.analysis.predict.EntryDistribution;
import org.ngfa.core.internal.analysis.predict.EntryPredictor;
import org.ngfa.core.internal.analysis.predict.FeatureMatch;
import org.ngfa.core.internal.analysis.predict.SampleScorer;
import org.ngfa.core.internal.analysis.predict.ScorePosterior;
import org.ngfa.core.internal.analysis.predict.ViewEvidence;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * What a model says about new samples: their scores, and the expected value and standard deviation of every entry of
 * every view. Get one from {@link FittedModel#predict(Dataset)}. A view is computed only when it is asked for.
 *
 * <p>An entry that was given is reconstructed from the factors. If the model was fitted with refits, any other entry
 * also draws on the <em>dense remainder</em>, a ridge regression on the given entries that catches weak structure which
 * the factors leave out. Its standard deviation is then calibrated on the samples that the refits left out.
 */
public final class Prediction {
    /** Beyond this many numbers in all, a sample's posterior is worked out again when it is needed. */
    private static final long MOST_KEPT = 1 << 24;

    private final FittedModel model;
    private final Dataset data;
    private final ModelPredictors predictors;
    private final DesignPredictor design;
    private final Map<String, Integer> viewIndices = new HashMap<>();
    private final List<FeatureMatch> matches;
    private final List<ScoredSample> kept = new ArrayList<>();
    private final Estimate scores;
    private volatile @Nullable ScoredSample latest;

    private record ScoredSample(int index, ScorePosterior scores, List<SampleInView> views) {}

    /** {@code coordinates} are the sample's in the dense remainder, and empty where that is not used. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never shared.
    private record SampleInView(
            IntToDoubleFunction intercepts, double sampleFactor, BitSet given, Blend blend, double[] coordinates) {}

    Prediction(FittedModel model, Dataset data, Map<String, EntryLikelihood> plugged) {
        this.model = model;
        this.data = data;
        this.matches = data.views().stream()
                .map(view -> match(model.view(view.name()), view))
                .toList();
        this.predictors = new ModelPredictors(model, plugged);
        data.views().forEach(predictors::check);
        this.design = new DesignPredictor(model, data.annotations());
        design.requireEnough(!data.views().isEmpty());
        model.views().forEach(view -> viewIndices.put(view.name(), viewIndices.size()));
        int factors = model.factors();
        double[][] means = new double[data.samples().size()][];
        double[][] variances = new double[means.length][factors];
        for (int n = 0; n < means.length; n++) {
            ScoredSample scored = score(n);
            means[n] = scored.scores().mean();
            Arrays.setAll(variances[n], scored.scores()::variance);
            if ((long) n * factors * factors < MOST_KEPT) {
                kept.add(scored);
            }
        }
        this.scores = new Estimate(Matrix.of(means), Matrix.of(variances));
    }

    /** The samples, in the order of the data. */
    public List<String> samples() {
        return data.samples();
    }

    /** For each view given, a sentence on how many features were matched, absent and unknown. */
    public List<String> notices() {
        return matches.stream().map(FeatureMatch::summary).toList();
    }

    /** Sentences on what may make the predictions wrong: metadata that are missing or unseen, and likelihoods that are not loaded. */
    public List<String> warnings() {
        return Stream.concat(design.warnings(samples()).stream(), predictors.warnings().stream())
                .toList();
    }

    /** Sample × factor. */
    public Estimate scores() {
        return scores;
    }

    /** The predictive mean of every entry of a view of the model, observed or not. */
    public View mean(String view) {
        return table(view, (n, d) -> mean(view, n, d));
    }

    /** One entry of {@link #mean(String)}, counted from 0. For large data, ask sample by sample. */
    public double mean(String view, int sample, int feature) {
        int m = indexOf(view);
        ScoredSample scored = scored(sample);
        SampleInView own = scored.views().get(m);
        double intercept = own.intercepts().applyAsDouble(feature);
        double fromFactors = predictors.view(m).mean(feature, intercept, scored.scores(), own.sampleFactor());
        DenseRemainder remainder = predictors.remainder();
        return remainder == null || own.coordinates().length == 0 || own.given().get(feature)
                ? fromFactors
                : own.blend()
                        .mean(
                                fromFactors,
                                remainder.mean(m, feature, own.coordinates()) + effect(m, feature, intercept));
    }

    /** The predictive standard deviation of every entry: the uncertainty of scores, loadings and centre, and noise. */
    public View standardDeviation(String view) {
        return table(view, (n, d) -> standardDeviation(view, n, d));
    }

    /** One entry of {@link #standardDeviation(String)}, counted from 0. */
    public double standardDeviation(String view, int sample, int feature) {
        int m = indexOf(view);
        ScoredSample scored = scored(sample);
        SampleInView own = scored.views().get(m);
        double intercept = own.intercepts().applyAsDouble(feature);
        double variance = predictors.view(m).variance(feature, intercept, scored.scores(), own.sampleFactor());
        return Math.sqrt(variance) * (own.given().get(feature) ? 1 : own.blend().widening());
    }

    /**
     * The log predictive density of a value at an entry, or its log probability in a view of counts or binary values. NaN for a feature
     * that took no part in the fit. In a view that is not Gaussian it rests on the factors alone, without calibration.
     */
    public double logDensity(String view, int sample, int feature, double value) {
        return distribution(view, sample, feature)
                .map(entry -> entry.logDensity(value))
                .orElse(Double.NaN);
    }

    /**
     * 1 if a value lies in the entry's central predictive interval of probability {@code level}, and 0 if not. A count at the edge
     * gets the share of its probability that lies inside. NaN where {@link #logDensity} is, and under a likelihood without {@link EntryLikelihood#atMost}.
     */
    public double coverage(String view, int sample, int feature, double value, double level) {
        return distribution(view, sample, feature)
                .map(entry -> entry.coverage(value, level))
                .orElse(Double.NaN);
    }

    private Optional<EntryDistribution> distribution(String view, int sample, int feature) {
        int m = indexOf(view);
        if (model.views().get(m).scales().get(feature) == 0) {
            return Optional.empty();
        }
        if (predictors.view(m) instanceof EntryPredictor predictor) {
            ScoredSample scored = scored(sample);
            SampleInView own = scored.views().get(m);
            return Optional.of(predictor.distribution(
                    feature, own.intercepts().applyAsDouble(feature), scored.scores(), own.sampleFactor()));
        }
        return Optional.of(
                new EntryDistribution.Normal(mean(view, sample, feature), standardDeviation(view, sample, feature)));
    }

    private ScoredSample scored(int sample) {
        if (sample < kept.size()) {
            return kept.get(sample);
        }
        ScoredSample scored = latest;
        if (scored == null || scored.index() != sample) {
            scored = score(sample);
            latest = scored;
        }
        return scored;
    }

    private ScoredSample score(int sample) {
        List<double[]> values = valuesOf(sample);
        List<IntToDoubleFunction> intercepts = new ArrayList<>();
        List<ViewEvidence> evidence = new ArrayList<>();
        for (int m = 0; m < values.size(); m++) {
            intercepts.add(design.intercepts(model.views().get(m), samples().get(sample)));
            evidence.add(predictors.view(m).evidence(values.get(m), measured(m), intercepts.get(m)));
        }
        ScorePosterior posterior = SampleScorer.score(design.prior(samples().get(sample)), evidence);

        DenseRemainder remainder = predictors.remainder();
        DenseRemainder.Regression regression = null;
        List<SampleInView> views = new ArrayList<>();
        for (int m = 0; m < values.size(); m++) {
            BitSet given = observed(values.get(m));
            Blend blend = data.views().isEmpty()
                    ? Blend.NONE
                    : predictors.calibration(m).forSampleWith(given.cardinality());
            double[] coordinates = new double[0];
            boolean complete =
                    given.cardinality() == model.views().get(m).features().size();
            if (remainder != null && blend.weight() > 0 && !complete) {
                regression = regression == null ? remainder.given(adjusted(values, intercepts)) : regression;
                coordinates = regression.coordinates(blend.penalty());
            }
            views.add(new SampleInView(intercepts.get(m), evidence.get(m).sampleFactor(), given, blend, coordinates));
        }
        return new ScoredSample(sample, posterior, views);
    }

    /** A sample's values as the dense remainder takes them. */
    private List<double[]> adjusted(List<double[]> values, List<IntToDoubleFunction> intercepts) {
        return IntStream.range(0, values.size())
                .mapToObj(m -> IntStream.range(0, values.get(m).length)
                        .mapToDouble(d -> values.get(m)[d]
                                - effect(m, d, intercepts.get(m).applyAsDouble(d)))
                        .toArray())
                .toList();
    }

    /** The covariates' part of an intercept, if the dense remainder leaves that out. One of release 1.1.0 does not. */
    private double effect(int view, int feature, double intercept) {
        return predictors.isRemainderAdjusted()
                ? intercept - model.views().get(view).centres().get(feature)
                : 0;
    }

    /** The sample's values in each view of the model; a view that it lacks is an empty array. */
    private List<double[]> valuesOf(int sample) {
        List<double[]> values =
                new ArrayList<>(Collections.nCopies(model.views().size(), new double[0]));
        for (int given = 0; given < matches.size(); given++) {
            int row = data.rowOf(given, sample);
            if (row >= 0) {
                values.set(
                        indexOf(data.views().get(given).name()),
                        matches.get(given).aligned(data.views().get(given).row(row)));
            }
        }
        return values;
    }

    /** Which features of one of the model's views the new data have. */
    private IntPredicate measured(int view) {
        for (int given = 0; given < matches.size(); given++) {
            if (indexOf(data.views().get(given).name()) == view) {
                return matches.get(given)::has;
            }
        }
        return feature -> false;
    }

    private static FeatureMatch match(FittedView fitted, View given) {
        FeatureMatch match = new FeatureMatch(fitted.name(), fitted.features(), given.features());
        if (match.matched() == 0) {
            throw new InputException("View '" + given.name() + "' has none of the model's features: it has "
                    + Spelling.some(given.features()) + ", and the model " + Spelling.some(fitted.features()) + ".");
        }
        return match;
    }

    private static BitSet observed(double[] values) {
        BitSet observed = new BitSet();
        IntStream.range(0, values.length).filter(d -> !Double.isNaN(values[d])).forEach(observed::set);
        return observed;
    }

    private int indexOf(String view) {
        Integer index = viewIndices.get(view);
        // The model refuses an unknown name, with a suggestion.
        return index == null ? model.views().indexOf(model.view(view)) : index;
    }

    private View table(String view, Matrix.Cell entry) {
        List<String> features = model.view(view).features();
        double[][] rows = new double[samples().size()][features.size()];
        for (int n = 0; n < rows.length; n++) {
            for (int d = 0; d < rows[n].length; d++) {
                rows[n][d] = entry.at(n, d);
            }
        }
        return View.wrap(view, samples(), features, rows);
    }
}
