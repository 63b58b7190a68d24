package org.ngfa.core.internal.analysis.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.Series;
import org.ngfa.core.View;
import org.ngfa.core.numerics.Vectors;

/** Hides entries of the samples that one refit left out, and predicts them from its factors and its dense remainder. */
final class RefitTrial {
    /** To try imputation, one feature in this many is hidden. */
    private static final int MASKS = 5;

    /** Predictions are scored on at most this many entries of a sample in one view. */
    private static final int MOST_ENTRIES_OF_A_SAMPLE = 200;

    private final RefitModel trained;
    private final FittedModel refit;
    private final AlignedData data;
    private final List<String> samples;

    /** For each view, the scales of the final fit, so that every refit's errors weigh the features alike. */
    private final List<Series> scales;

    /** For each sample, its entries in each view. */
    private final List<List<double[]>> truth = new ArrayList<>();

    private final List<int[]> featureOrders;

    /** What the refit expects of the samples from their metadata alone. */
    private final Prediction unmeasured;

    /** Takes at least one sample that the refit has not seen. {@code whole} is the fit to all samples. */
    RefitTrial(RefitModel trained, FittedModel whole, Dataset data, List<String> samples) {
        this.trained = trained;
        this.refit = trained.model();
        this.data = new AlignedData(refit, data);
        this.samples = samples;
        this.scales = refit.views().stream()
                .map(view -> whole.view(view.name()).scales())
                .toList();
        samples.forEach(sample ->
                truth.add(views().mapToObj(m -> this.data.row(m, sample)).toList()));
        this.featureOrders = refit.views().stream()
                .map(view -> NameOrder.shuffled(view.features()))
                .toList();
        FittedView any = refit.views().get(0);
        double[][] blank =
                Matrix.generate(samples.size(), 1, (n, d) -> Double.NaN).toArray();
        this.unmeasured = trained.predict(data.withViews(
                List.of(View.wrap(any.name(), samples, any.features().subList(0, 1), blank))));
    }

    /** The samples with an entry that differs in another trial of the same refit and samples. */
    Set<String> samplesUnlike(RefitTrial other) {
        return IntStream.range(0, samples.size())
                .filter(n -> !Arrays.deepEquals(
                        truth.get(n).toArray(), other.truth.get(n).toArray()))
                .mapToObj(samples::get)
                .collect(Collectors.toSet());
    }

    /** By view, the errors of the chosen samples when that view is hidden whole. */
    Map<String, List<LeftOutErrors>> absentViews(Predicate<String> chosen) {
        Map<String, List<LeftOutErrors>> errors = new LinkedHashMap<>();
        views().forEach(hidden -> attempt((sample, view, place) -> view == hidden, chosen, errors));
        return errors;
    }

    /** By view, their errors when some features of every view are hidden. Neighbouring samples share a mask. Nothing is hidden where the likelihood would read that as a low value. */
    Map<String, List<LeftOutErrors>> missingEntries(Predicate<String> chosen) {
        Map<String, List<LeftOutErrors>> errors = new LinkedHashMap<>();
        attempt(
                (sample, view, place) -> !trained.readsMissing(view)
                        && place % MASKS == (sample * MASKS / samples.size() + trained.number()) % MASKS,
                chosen,
                errors);
        return errors;
    }

    private void attempt(Mask mask, Predicate<String> chosen, Map<String, List<LeftOutErrors>> errors) {
        List<List<double[]>> given = IntStream.range(0, samples.size())
                .mapToObj(n -> views().mapToObj(m -> chosen.test(samples.get(n)) ? masked(mask, n, m) : new double[0])
                        .toList())
                .toList();
        List<Integer> usable = IntStream.range(0, samples.size())
                .filter(n -> given.get(n).stream().anyMatch(row -> row.length > 0))
                .boxed()
                .toList();
        if (usable.isEmpty()) {
            return;
        }
        Prediction prediction = trained.predict(dataset(given));
        List<String> predicted = prediction.samples();
        for (int n : usable) {
            Guess guess =
                    new Guess(prediction, predicted.indexOf(samples.get(n)), coordinates(samples.get(n), given.get(n)));
            for (int m = 0; m < refit.views().size(); m++) {
                int[] entries = hiddenEntries(mask, n, m);
                if (entries.length > 0) {
                    errors.computeIfAbsent(refit.views().get(m).name(), name -> new ArrayList<>())
                            .add(errors(guess, n, m, entries));
                }
            }
        }
    }

    /** What is left of a sample's view; empty if nothing is. */
    private double[] masked(Mask mask, int sample, int view) {
        double[] row = truth.get(sample).get(view).clone();
        int[] order = featureOrders.get(view);
        for (int place = 0; place < order.length; place++) {
            if (mask.hides(sample, view, place)) {
                row[order[place]] = Double.NaN;
            }
        }
        return Arrays.stream(row).allMatch(Double::isNaN) ? new double[0] : row;
    }

    private Dataset dataset(List<List<double[]>> given) {
        List<View> views = new ArrayList<>();
        for (int m = 0; m < refit.views().size(); m++) {
            List<String> names = new ArrayList<>();
            List<double[]> rows = new ArrayList<>();
            for (int n = 0; n < samples.size(); n++) {
                if (given.get(n).get(m).length > 0) {
                    names.add(samples.get(n));
                    rows.add(given.get(n).get(m));
                }
            }
            if (!names.isEmpty()) {
                FittedView view = refit.views().get(m);
                views.add(View.wrap(view.name(), names, view.features(), rows.toArray(double[][]::new)));
            }
        }
        return data.data().withViews(views);
    }

    private List<double[]> coordinates(String sample, List<double[]> given) {
        return trained.remainder().stream()
                .map(remainder -> remainder.given(views().mapToObj(m -> data.adjusted(m, sample, given.get(m)))
                        .toList()))
                .flatMap(regression -> LeftOutErrors.PENALTIES.stream()
                        .map(penalty -> regression.coordinates(penalty * trained.penaltyUnit())))
                .toList();
    }

    /**
     * The hidden entries that are scored. Of a wide view each sample takes another stretch. A feature that is constant in the
     * refit counts too: leaving it out would drop just the rare events that fall among the samples left out.
     */
    private int[] hiddenEntries(Mask mask, int sample, int view) {
        int[] order = featureOrders.get(view);
        int first = NameOrder.random(samples.get(sample)).split().nextInt(order.length);
        return IntStream.range(first, first + order.length)
                .map(place -> place % order.length)
                .filter(place -> mask.hides(sample, view, place))
                .map(place -> order[place])
                .filter(d -> !Double.isNaN(truth.get(sample).get(view)[d]
                                + trained.trainingMeans().get(view)[d])
                        && scales.get(view).get(d) > 0)
                .limit(MOST_ENTRIES_OF_A_SAMPLE)
                .toArray();
    }

    private LeftOutErrors errors(Guess guess, int sample, int view, int[] entries) {
        FittedView fitted = refit.views().get(view);
        String name = fitted.name();
        Series units = scales.get(view);
        ErrorScale scale = ErrorScale.of(
                refit.link(name), at(entries, d -> truth.get(sample).get(view)[d]), at(entries, units::get));
        double[] baseline =
                scale.errors(at(entries, d -> trained.trainingMeans().get(view)[d]));
        double[] byMetadata = scale.errors(at(entries, d -> unmeasured.mean(name, sample, d)));
        double[][] dense = trained.remainder().filter(remainder -> CovarianceSummary.isGaussian(refit, fitted)).stream()
                .flatMap(remainder -> guess.coordinates().stream()
                        .map(place -> scale.errors(at(
                                entries,
                                d -> remainder.mean(view, d, place) + data.effect(view, samples.get(sample), d)))))
                .toArray(double[][]::new);
        return new LeftOutErrors(
                samples.get(sample),
                trained.number(),
                Vectors.dot(baseline, baseline),
                Vectors.dot(byMetadata, byMetadata),
                scale.errors(at(entries, d -> guess.prediction().mean(name, guess.row(), d))),
                at(entries, d -> guess.prediction().standardDeviation(name, guess.row(), d) / units.get(d)),
                dense);
    }

    private static double[] at(int[] entries, IntToDoubleFunction value) {
        return IntStream.of(entries).mapToDouble(value).toArray();
    }

    private IntStream views() {
        return IntStream.range(0, refit.views().size());
    }

    /** Which entries are hidden. A feature is known by its place in the view's shuffled order. */
    @FunctionalInterface
    private interface Mask {
        boolean hides(int sample, int view, int place);
    }

    /** A sample's row in the factors' prediction, and its coordinates in the remainder under each penalty. */
    private record Guess(Prediction prediction, int row, List<double[]> coordinates) {}
}
