package org.ngfa.core.internal.data.preparation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * A transform with what it takes from the samples of a fit. A sample's level is measured against their profile, so it
 * does not depend on which of its features are missing or absent.
 *
 * @param transform the kind
 * @param profile each feature's usual share of a sample's total, or its usual distance from a sample's mean; empty for
 *     a transform that does not normalise
 * @param constant the total that {@code log-normalise} scales to, what {@code clr} takes in place of 0, or
 *     how near to 0 and 1 {@code logit} lets a value come
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed.
public record LearnedTransform(Transform transform, double[] profile, double constant) {
    public static LearnedTransform learn(Transform transform, RowSource table) {
        LearnedTransform plain = new LearnedTransform(transform, new double[0], 0);
        return switch (transform) {
            case NONE, LOG, LOG1P -> plain;
            case CENTRE_SAMPLES -> plain.withDistances(table);
            case CLR ->
                new LearnedTransform(transform, new double[0], leastPositive(table, x -> x) / 2).withDistances(table);
            case LOGIT ->
                new LearnedTransform(
                        transform, new double[0], Math.min(leastPositive(table, x -> Math.min(x, 1 - x)), 0.5) / 2);
            case LOG_NORMALISE -> plain.withShares(table);
        };
    }

    /** For a table that has only these of the features. */
    public LearnedTransform select(int[] features) {
        return transform.normalises()
                ? new LearnedTransform(
                        transform,
                        Arrays.stream(features).mapToDouble(d -> profile[d]).toArray(),
                        constant)
                : this;
    }

    /** The transformed table. Its rows list every column, unless the transform keeps zeros. */
    public RowSource apply(RowSource table) {
        int[] all = IntStream.range(0, table.features()).toArray();
        double whole = Arrays.stream(profile).sum();
        return new RowSource(table.samples(), table.features(), n -> {
            RowEntries row = table.row(n);
            RowEntries listed = transform.keepsZeros() ? row : new RowEntries(all, row.dense(all.length));
            DoubleUnaryOperator map = mapOf(listed, whole);
            double[] values = new double[listed.values().length];
            Arrays.setAll(values, i -> map.applyAsDouble(listed.values()[i]));
            return new RowEntries(listed.columns(), values);
        });
    }

    /** The transform of one sample's values, which are given for all features. */
    public DoubleUnaryOperator of(double[] sample) {
        return mapOf(listed(sample), Arrays.stream(profile).sum());
    }

    /** The way back from {@link #of}, with the sample's own level or total. It gives NaN if the sample has no value to tell those by. */
    public DoubleUnaryOperator inverse(double[] sample) {
        if (transform.normalises() && Arrays.stream(sample).allMatch(Double::isNaN)) {
            return y -> Double.NaN;
        }
        double level = transform.normalises() ? level(listed(sample)) : 0;
        double total = transform.normalises()
                ? total(listed(sample), Arrays.stream(profile).sum())
                : 0;
        return switch (transform) {
            case NONE -> y -> y;
            case LOG -> Math::exp;
            case LOG1P -> y -> Math.max(Math.expm1(y), 0);
            case LOGIT -> y -> 1 / (1 + Math.exp(-y));
            case LOG_NORMALISE -> y -> Math.max(Math.expm1(y), 0) * total / constant;
            case CLR -> y -> Math.exp(y + level);
            case CENTRE_SAMPLES -> y -> y + level;
        };
    }

    private static RowEntries listed(double[] sample) {
        return new RowEntries(IntStream.range(0, sample.length).toArray(), sample);
    }

    /** Under {@code log-normalise}, the total that each sample would have with no feature missing. */
    double[] totals(RowSource table) {
        double whole = Arrays.stream(profile).sum();
        return IntStream.range(0, table.samples())
                .mapToDouble(n -> total(table.row(n), whole))
                .toArray();
    }

    private DoubleUnaryOperator mapOf(RowEntries row, double whole) {
        return switch (transform) {
            case NONE -> x -> x;
            case LOG -> Math::log;
            case LOG1P -> Math::log1p;
            case LOGIT -> x -> Math.log(Math.max(x, constant)) - Math.log(Math.max(1 - x, constant));
            case LOG_NORMALISE -> {
                double total = total(row, whole);
                yield x -> x > 0 ? Math.log1p(x / total * constant) : x;
            }
            case CLR, CENTRE_SAMPLES -> {
                double level = level(row);
                yield x -> beforeCentring(x) - level;
            }
        };
    }

    private double total(RowEntries row, double whole) {
        double sum = 0;
        double share = whole;
        for (int i = 0; i < row.values().length; i++) {
            if (Double.isNaN(row.values()[i])) {
                share -= profile[row.columns()[i]];
            } else {
                sum += row.values()[i];
            }
        }
        // Features that the fit saw only at 0 say nothing of the rest.
        return share > 1e-12 ? sum / share : sum;
    }

    private double level(RowEntries whole) {
        return IntStream.range(0, profile.length)
                .filter(d -> !Double.isNaN(whole.values()[d]))
                .mapToDouble(d -> beforeCentring(whole.values()[d]) - profile[d])
                .average()
                .orElse(0);
    }

    private double beforeCentring(double value) {
        return transform == Transform.CLR ? Math.log(value == 0 ? constant : value) : value;
    }

    private LearnedTransform withShares(RowSource table) {
        double[] means = means(table);
        double sum = Arrays.stream(means).filter(Double::isFinite).sum();
        double[] shares =
                Arrays.stream(means).map(mean -> mean > 0 ? mean / sum : 0).toArray();
        double[] totals = Arrays.stream(new LearnedTransform(transform, shares, 0).totals(table))
                .filter(total -> total > 0)
                .toArray();
        return new LearnedTransform(transform, shares, totals.length == 0 ? 1 : new Median().evaluate(totals));
    }

    private LearnedTransform withDistances(RowSource table) {
        double[] means = means(table);
        double centre = Arrays.stream(means).filter(Double::isFinite).average().orElse(0);
        return new LearnedTransform(
                transform,
                Arrays.stream(means)
                        .map(mean -> Double.isFinite(mean) ? mean - centre : 0)
                        .toArray(),
                constant);
    }

    /** NaN for a feature that is wholly missing. */
    private double[] means(RowSource table) {
        double zero = beforeCentring(0);
        double[] sums = new double[table.features()];
        int[] missing = new int[table.features()];
        table.forEachListed((n, d, x) -> {
            if (Double.isNaN(x)) {
                missing[d]++;
            } else {
                sums[d] += beforeCentring(x) - zero;
            }
        });
        Arrays.setAll(sums, d -> zero + sums[d] / (table.samples() - missing[d]));
        return sums;
    }

    private static double leastPositive(RowSource table, DoubleUnaryOperator measure) {
        DoubleSummaryStatistics positive = new DoubleSummaryStatistics();
        table.forEachListed((n, d, x) -> {
            if (measure.applyAsDouble(x) > 0) {
                positive.accept(measure.applyAsDouble(x));
            }
        });
        return positive.getCount() == 0 ? 1 : Math.max(positive.getMin(), Double.MIN_NORMAL);
    }
}
