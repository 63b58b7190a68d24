package org.ngfa.core.internal.analysis.outcome;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.Vectors;

/**
 * Predictions of an outcome beside the truth, for samples that the predictor has not seen.
 *
 * @param predicted sample × column: each label's probability, the number, or the log relative hazard
 * @param folds which predictor made each prediction. Only the samples of one are ranked against each other, since each has its own level.
 * @param units each sample's subject, or else the sample itself
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record Validation(Target truth, Matrix predicted, int[] folds, List<String> units) {
    private static final double NORMAL_QUANTILE = 1.959963984540054;

    /** Each fold's predictor rests on the other folds, so every pair of folds meets twice. That doubles a variance, at the most. */
    private static final double DEPENDENCE_OF_FOLDS = 2;

    /** A measure of performance with its 95% interval; NaN where there is nothing to measure. */
    public record Measure(String metric, double value, double lower, double upper) {}

    /** Predictions from each output's linear predictor. The probabilities of several labels are scaled to add up to 1. */
    public static double[] predictions(Target.Kind kind, double[] linear) {
        if (kind != Target.Kind.LABEL) {
            return linear;
        }
        double[] chances = Arrays.stream(linear.length == 1 ? new double[] {-linear[0], linear[0]} : linear)
                .map(logOdds -> Math.max(Response.chance(logOdds), Double.MIN_NORMAL))
                .toArray();
        double total = StatUtils.sum(chances);
        return Arrays.stream(chances).map(chance -> chance / total).toArray();
    }

    /** The measures for this kind of outcome, the main one first. */
    public List<Measure> measures() {
        return switch (truth.kind()) {
            case LABEL -> List.of(share("auc", areaUnderTheCurve()), share("accuracy", accuracy()));
            case NUMBER -> List.of(explained());
            case SURVIVAL ->
                List.of(share(
                        "concordance",
                        concordance(
                                0,
                                (i, j) -> truth.events()[i]
                                        && (time(j) > time(i) || (time(j) == time(i) && !truth.events()[j])))));
        };
    }

    private double time(int sample) {
        return truth.values()[sample];
    }

    /** Of several labels, the mean over each against all others. */
    private Ratio areaUnderTheCurve() {
        double[] labels = truth.values();
        return Ratio.mean(Arrays.stream(truth.outputs())
                .mapToObj(label -> concordance(label, (i, j) -> labels[i] == label && labels[j] != label))
                .filter(area -> !Double.isNaN(area.value()))
                .toList());
    }

    /** Of the pairs whose first sample should have the higher prediction, the share in which it has. Ties count half. */
    private Ratio concordance(int column, BiPredicate<Integer, Integer> shouldLead) {
        double[] scores = predicted.column(column);
        double[] hits = new double[scores.length];
        double[] pairs = new double[scores.length];
        for (int i = 0; i < scores.length; i++) {
            for (int j = 0; j < scores.length; j++) {
                if (folds[i] == folds[j] && shouldLead.test(i, j)) {
                    double hit = (Math.signum(scores[i] - scores[j]) + 1) / 2;
                    hits[i] += hit;
                    hits[j] += hit;
                    pairs[i]++;
                    pairs[j]++;
                }
            }
        }
        return Ratio.of(hits, pairs, 2);
    }

    private Ratio accuracy() {
        double[] hits = IntStream.range(0, folds.length)
                .mapToDouble(n -> new ArrayRealVector(predicted.row(n)).getMaxIndex() == truth.values()[n] ? 1 : 0)
                .toArray();
        return Ratio.of(hits, Vectors.filled(hits.length, 1), 1);
    }

    private Measure explained() {
        double[] values = truth.values();
        double mean = StatUtils.mean(values);
        Ratio left = Ratio.of(
                IntStream.range(0, values.length)
                        .mapToDouble(n -> Math.pow(values[n] - predicted.get(n, 0), 2))
                        .toArray(),
                Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).toArray(),
                1);
        // The interval is made for the logarithm of the share that is left, and so ends below 1.
        double reach = left.value() > 0 ? Math.exp(NORMAL_QUANTILE * Math.sqrt(variance(left)) / left.value()) : 1;
        return new Measure("r2", 1 - left.value(), 1 - left.value() * reach, 1 - left.value() / reach);
    }

    /** Wilson's interval, for as many trials as would give the ratio's variance. A perfect score has none, and counts a quarter of the units. */
    private Measure share(String metric, Ratio ratio) {
        double value = ratio.value();
        double trials = variance(ratio) > 0
                ? value * (1 - value) / variance(ratio)
                : units.stream().distinct().count() / 4.0;
        double pull = NORMAL_QUANTILE * NORMAL_QUANTILE / trials;
        double reach = Math.sqrt(pull * value * (1 - value) + pull * pull / 4);
        return new Measure(
                metric, value, (value + pull / 2 - reach) / (1 + pull), (value + pull / 2 + reach) / (1 + pull));
    }

    /** By the delta method, over the units, since only they are independent. */
    private double variance(Ratio ratio) {
        Map<String, Double> byUnit = new TreeMap<>();
        IntStream.range(0, ratio.influences().length)
                .forEach(n -> byUnit.merge(units.get(n), ratio.influences()[n], Double::sum));
        double dependence = Arrays.stream(folds).distinct().count() > 1 ? DEPENDENCE_OF_FOLDS : 1;
        return dependence
                * byUnit.values().stream()
                        .mapToDouble(influence -> influence * influence)
                        .sum();
    }

    /** A ratio of two sums over the samples, with how much each sample moves it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    private record Ratio(double value, double[] influences) {
        /** Each term has been credited to so many samples. */
        static Ratio of(double[] above, double[] below, int credited) {
            double total = Arrays.stream(below).sum();
            double value = Arrays.stream(above).sum() / total;
            return new Ratio(
                    value,
                    IntStream.range(0, above.length)
                            .mapToDouble(n -> credited * (above[n] - value * below[n]) / total)
                            .toArray());
        }

        static Ratio mean(List<Ratio> parts) {
            double[] influences = new double[parts.isEmpty() ? 0 : parts.get(0).influences.length];
            parts.forEach(part -> Vectors.add(influences, 1.0 / parts.size(), part.influences));
            return new Ratio(parts.stream().mapToDouble(Ratio::value).average().orElse(Double.NaN), influences);
        }
    }
}
