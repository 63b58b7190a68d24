package org.ngfa.core.internal.analysis.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.ngfa.core.View;
import org.ngfa.core.internal.model.design.LeastSquares;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.numerics.Vectors;

/**
 * The wild entries of one view: those beyond their feature's {@link Fences} that nothing backs. An extreme entry is
 * backed if many samples share it, if the covariates explain it, or if its feature and another are far out together in three samples or more, beyond
 * chance, as the markers of a rare cell type are. A <em>tail</em> is one side of one feature.
 */
final class WildEntries {
    /** In spreads. */
    private static final double FAR = 3;

    /**
     * Extreme values are left alone if at least this many samples share them, and at least
     * {@link #LEAST_SUBGROUP_SHARE} of all. They may be real signal, as the markers of a rare cell type are.
     */
    private static final int LEAST_SUBGROUP = 5;

    /** A subgroup whose extreme values are left alone must also hold this share of all samples. */
    private static final double LEAST_SUBGROUP_SHARE = 0.02;

    private static final double SIGNIFICANCE = 0.05;

    /** With a leverage this near to 1 a sample has a level of its own, whose effect takes up any value. */
    private static final double OWN_LEVEL = 1e-6;

    /** A sample with this share of wild entries is left out of the view, if they are enough to tell. */
    private static final double OUTLYING_SHARE = 1.0 / 3;

    private static final int LEAST_OUTLYING_ENTRIES = 5;

    private final View view;
    private final Fences fences;

    /** A row for each sample of the view, of no columns if the fit has no covariates. */
    private final double[][] covariates;

    private final int[][] tailsOfSample;
    private final int[][] samplesOfTail;

    /** By sample and then feature, the value that a wild entry is clipped to. */
    private final Map<Integer, Map<Integer, Double>> clipped = new TreeMap<>();

    private final BitSet outlying = new BitSet();

    WildEntries(View view, double[][] covariates, Workers workers) {
        this.covariates = covariates;
        this.view = view;
        this.fences = new Fences(view, workers);
        this.tailsOfSample = workers.map(view.samples().size(), this::farTails).toArray(int[][]::new);
        this.samplesOfTail = transposed(tailsOfSample, 2 * view.features().size());
        int[] together = new int[samplesOfTail.length];
        IntStream.range(0, samplesOfTail.length).forEach(tail -> judge(tail, together));
        clipped.forEach((sample, entries) -> outlying.set(sample, isOutlying(sample, entries.size())));
        outlying.stream().forEach(clipped::remove);
    }

    /** The samples that are wild as a whole. */
    List<String> outlyingSamples() {
        return outlying.stream().mapToObj(view.samples()::get).toList();
    }

    /** The wild entries of the other samples. */
    List<Screening.Entry> entries() {
        List<Screening.Entry> entries = new ArrayList<>();
        clipped.forEach((sample, ofSample) -> ofSample.keySet()
                .forEach(feature -> entries.add(new Screening.Entry(
                        view.name(), view.samples().get(sample), view.features().get(feature)))));
        return entries;
    }

    /** The view with its wild entries clipped, and all entries of its outlying samples missing. */
    View cleaned() {
        if (clipped.isEmpty() && outlying.isEmpty()) {
            return view;
        }
        int samples = view.samples().size();
        double[][] values = new double[samples][];
        int[][] columns = new int[samples][];
        for (int n = 0; n < samples; n++) {
            double[] row = view.row(n);
            clipped.getOrDefault(n, Map.of()).forEach((feature, value) -> row[feature] = value);
            if (outlying.get(n)) {
                Arrays.fill(row, Double.NaN);
            }
            values[n] = row;
            if (view.isSparse()) {
                columns[n] = Vectors.where(row.length, d -> row[d] != 0);
                values[n] = Vectors.select(row, columns[n]);
            }
        }
        return view.isSparse()
                ? View.sparse(view.name(), view.samples(), view.features(), columns, values)
                : View.wrap(view.name(), view.samples(), view.features(), values);
    }

    private int[] farTails(int sample) {
        double[] row = view.row(sample);
        IntStream.Builder tails = IntStream.builder();
        for (int d = 0; d < row.length; d++) {
            double distance = fences.distance(d, row[d]);
            if (Math.abs(distance) > FAR) {
                tails.add(2 * d + (distance < 0 ? 1 : 0));
            }
        }
        return tails.build().toArray();
    }

    /** {@code together} is room for a count by tail, and is left all 0. */
    private void judge(int tail, int[] together) {
        int feature = tail / 2;
        int[] extreme = Arrays.stream(samplesOfTail[tail])
                .filter(n -> fences.isExtreme(feature, view.get(n, feature)))
                .toArray();
        if (extreme.length == 0
                || extreme.length >= Math.max(LEAST_SUBGROUP, LEAST_SUBGROUP_SHARE * tailsOfSample.length)) {
            return;
        }
        count(tail, together, 1);
        double limit = lastInside(tail);
        for (int sample : unexplained(feature, extreme)) {
            if (!isBacked(sample, tail, together)) {
                clipped.computeIfAbsent(sample, n -> new TreeMap<>()).put(feature, limit);
            }
        }
        count(tail, together, -1);
    }

    /** Those of a feature's extreme entries that its regression on the covariates does not foresee from the other samples. */
    private int[] unexplained(int feature, int[] extreme) {
        if (covariates[0].length == 0) {
            return extreme;
        }
        int[] observed = Vectors.where(covariates.length, n -> !Double.isNaN(view.get(n, feature)));
        LeastSquares regression = LeastSquares.of(covariates, observed);
        double[] residuals = regression.residuals(
                Arrays.stream(observed).mapToDouble(n -> view.get(n, feature)).toArray());
        return Arrays.stream(extreme)
                .filter(n -> {
                    int row = Arrays.binarySearch(observed, n);
                    double freedom = 1 - regression.leverage(row);
                    double value = view.get(n, feature);
                    return freedom > OWN_LEVEL && fences.isExtreme(feature, value, value - residuals[row] / freedom);
                })
                .toArray();
    }

    private void count(int tail, int[] together, int step) {
        for (int sample : samplesOfTail[tail]) {
            for (int other : tailsOfSample[sample]) {
                together[other] += step;
            }
        }
    }

    /** A Poisson test, in the other samples, of each tail that this sample is also in; Bonferroni's correction. */
    private boolean isBacked(int sample, int tail, int[] together) {
        double level = Math.log(SIGNIFICANCE / tailsOfSample[sample].length);
        for (int other : tailsOfSample[sample]) {
            int seen = together[other] - 1;
            double expected =
                    (samplesOfTail[tail].length - 1.0) * (samplesOfTail[other].length - 1) / tailsOfSample.length;
            if (other != tail
                    && seen >= 2
                    && seen * Math.log(expected) - CombinatoricsUtils.factorialLog(seen) < level) {
                return true;
            }
        }
        return false;
    }

    /** The feature's most extreme value on this side that lies within the fence, so whole numbers stay whole. */
    private double lastInside(int tail) {
        int feature = tail / 2;
        int sign = tail % 2 == 0 ? 1 : -1;
        return sign
                * IntStream.range(0, tailsOfSample.length)
                        .mapToDouble(n -> view.get(n, feature))
                        .filter(value -> !Double.isNaN(value) && !fences.isExtreme(feature, value))
                        .map(value -> sign * value)
                        .max()
                        .orElseThrow();
    }

    private boolean isOutlying(int sample, int wild) {
        return wild >= LEAST_OUTLYING_ENTRIES
                && wild
                        >= OUTLYING_SHARE
                                * IntStream.range(0, view.features().size())
                                        .filter(d -> fences.judges(d) && !Double.isNaN(view.get(sample, d)))
                                        .count();
    }

    private static int[][] transposed(int[][] lists, int size) {
        int[] counts = new int[size];
        Arrays.stream(lists).flatMapToInt(Arrays::stream).forEach(item -> counts[item]++);
        int[][] transposed = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int list = lists.length - 1; list >= 0; list--) {
            for (int item : lists[list]) {
                transposed[item][--counts[item]] = list;
            }
        }
        return transposed;
    }
}
