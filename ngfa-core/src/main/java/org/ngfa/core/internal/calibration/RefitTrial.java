package org.ngfa.core.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Prediction;
import org.ngfa.core.View;
import org.ngfa.core.internal.predict.DenseRemainder;

/** Hides entries of the samples that one refit left out, and predicts them from its factors and its dense remainder. */
final class RefitTrial {
    /** To try imputation, one feature in this many is hidden. */
    private static final int MASKS = 5;

    private static final int MOST_ENTRIES_OF_A_SAMPLE = 200;

    private final FittedModel refit;
    private final int number;
    private final Dataset data;
    private final List<String> samples;

    /** For each sample, its entries in each view. */
    private final List<List<double[]>> truth = new ArrayList<>();

    private final List<int[]> featureOrders;
    private final List<double[]> trainingMeans;
    private final @Nullable DenseRemainder remainder;
    private final double penaltyUnit;

    RefitTrial(FittedModel refit, int number, Dataset data, int mostSamples) {
        this.refit = refit;
        this.number = number;
        this.data = data;
        Set<String> seen = new HashSet<>(refit.samples());
        this.samples = NameOrder.choose(
                data.samples().stream().filter(name -> !seen.contains(name)).toList(), mostSamples);
        AlignedData aligned = new AlignedData(refit, data);
        samples.forEach(sample ->
                truth.add(views().mapToObj(m -> aligned.row(m, sample)).toList()));
        this.featureOrders = refit.views().stream()
                .map(view -> NameOrder.shuffled(view.features()))
                .toList();
        this.trainingMeans = views().mapToObj(m -> trainingMeans(aligned, m)).toList();
        this.remainder = CovarianceSummary.of(refit, aligned).orElse(null);
        this.penaltyUnit = CovarianceSummary.penaltyUnit(refit, aligned);
    }

    /** By view, the errors when that view is hidden whole. */
    Map<String, List<LeftOutErrors>> absentViews() {
        Map<String, List<LeftOutErrors>> errors = new LinkedHashMap<>();
        views().forEach(hidden -> attempt((sample, view, place) -> view == hidden, errors));
        return errors;
    }

    /** By view, the errors when some features of every view are hidden. Neighbouring samples share a mask. */
    Map<String, List<LeftOutErrors>> missingEntries() {
        Map<String, List<LeftOutErrors>> errors = new LinkedHashMap<>();
        attempt((sample, view, place) -> place % MASKS == (sample * MASKS / samples.size() + number) % MASKS, errors);
        return errors;
    }

    private void attempt(Mask mask, Map<String, List<LeftOutErrors>> errors) {
        List<List<double[]>> given = IntStream.range(0, samples.size())
                .mapToObj(n -> views().mapToObj(m -> masked(mask, n, m)).toList())
                .toList();
        List<Integer> usable = IntStream.range(0, samples.size())
                .filter(n -> given.get(n).stream().anyMatch(row -> row.length > 0))
                .boxed()
                .toList();
        if (usable.isEmpty()) {
            return;
        }
        Prediction prediction = refit.predict(dataset(given));
        List<String> predicted = prediction.samples();
        for (int n : usable) {
            Guess guess = new Guess(prediction, predicted.indexOf(samples.get(n)), coordinates(given.get(n)));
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
        return data.withViews(views);
    }

    private List<double[]> coordinates(List<double[]> given) {
        if (remainder == null) {
            return List.of();
        }
        DenseRemainder.Regression regression = remainder.given(given);
        return LeftOutErrors.PENALTIES.stream()
                .map(penalty -> regression.coordinates(penalty * penaltyUnit))
                .toList();
    }

    /** The hidden entries that are scored. Of a wide view each sample takes another stretch. */
    private int[] hiddenEntries(Mask mask, int sample, int view) {
        int[] order = featureOrders.get(view);
        int first = NameOrder.random(samples.get(sample)).split().nextInt(order.length);
        FittedView fitted = refit.views().get(view);
        return IntStream.range(first, first + order.length)
                .map(place -> place % order.length)
                .filter(place -> mask.hides(sample, view, place))
                .map(place -> order[place])
                .filter(d -> !Double.isNaN(truth.get(sample).get(view)[d])
                        && fitted.scales().get(d) > 0)
                .limit(MOST_ENTRIES_OF_A_SAMPLE)
                .toArray();
    }

    private LeftOutErrors errors(Guess guess, int sample, int view, int[] entries) {
        FittedView fitted = refit.views().get(view);
        double[] values = at(entries, d -> truth.get(sample).get(view)[d]);
        ErrorScale scale = ErrorScale.of(refit.likelihood(fitted.name()), values, at(entries, fitted.scales()::get));
        double[] baseline = scale.errors(at(entries, d -> trainingMeans.get(view)[d]));
        double[] factors = scale.errors(at(entries, d -> guess.prediction().mean(fitted.name(), guess.row(), d)));
        double[] spreads = at(
                entries,
                d -> guess.prediction().standardDeviation(fitted.name(), guess.row(), d)
                        / fitted.scales().get(d));
        List<double[]> dense = new ArrayList<>();
        if (remainder != null && CovarianceSummary.isGaussian(refit, fitted)) {
            DenseRemainder own = remainder;
            guess.coordinates().forEach(place -> dense.add(scale.errors(at(entries, d -> own.mean(view, d, place)))));
        }
        double baselineSquares =
                Arrays.stream(baseline).map(error -> error * error).sum();
        return new LeftOutErrors(
                samples.get(sample), number, baselineSquares, factors, spreads, dense.toArray(double[][]::new));
    }

    private static double[] at(int[] entries, IntToDoubleFunction value) {
        return IntStream.of(entries).mapToDouble(value).toArray();
    }

    private double[] trainingMeans(AlignedData aligned, int view) {
        double[] sums = new double[refit.views().get(view).features().size()];
        int[] counts = new int[sums.length];
        for (String sample : aligned.training()) {
            double[] row = aligned.row(view, sample);
            for (int d = 0; d < sums.length; d++) {
                if (!Double.isNaN(row[d])) {
                    sums[d] += row[d];
                    counts[d]++;
                }
            }
        }
        Arrays.setAll(sums, d -> sums[d] / Math.max(1, counts[d]));
        return sums;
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
