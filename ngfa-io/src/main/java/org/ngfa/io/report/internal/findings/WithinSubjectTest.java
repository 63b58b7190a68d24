package org.ngfa.io.report.internal.findings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * A test of a factor against a column that varies within subjects. Scores are ranked within each subject, which then
 * gives the sum of its centred ranks in each group, or their product with the column's ranks (Friedman's and van
 * Elteren's tests). The variance of the total is the spread among the subjects where they are many, which allows for
 * any dependence within them; otherwise that of permuting within each.
 */
final class WithinSubjectTest {
    /**
     * From this many subjects within which the column varies, the variance comes from the spread among them. That
     * allows for dependence within a subject, as in time.
     */
    private static final int MANY_SUBJECTS = 20;

    /** The spread among subjects is used only if there are also at least this many subjects for each group. */
    private static final int SUBJECTS_PER_GROUP = 3;

    /** Further groups are pooled with the last. */
    private static final int MOST_GROUPS = 50;

    private final int size;
    private final double[] total;
    private final double[][] spread;
    private final double[][] permuted;
    private int informative;

    private WithinSubjectTest(int size) {
        this.size = size;
        this.total = new double[size];
        this.spread = new double[size][size];
        this.permuted = new double[size][size];
    }

    /** The p-value, from a factor's {@link Ranks#codes} and each subject's samples. */
    static double p(int[] factor, TestedColumn column, List<int[]> subjects) {
        int[] codes = column.codes();
        boolean grouped = column.isGrouped();
        WithinSubjectTest test = new WithinSubjectTest(
                grouped ? Math.min(MOST_GROUPS, column.levels().size()) : 1);
        for (int[] samples : subjects) {
            if (IntStream.of(samples).anyMatch(i -> codes[i] != codes[samples[0]])) {
                test.add(
                        ranksAmong(factor, samples),
                        IntStream.of(samples)
                                .map(i -> grouped ? Math.min(codes[i], MOST_GROUPS - 1) : 0)
                                .toArray(),
                        grouped ? IntStream.of(samples).mapToDouble(i -> 1).toArray() : ranksAmong(codes, samples));
            }
        }
        return test.tail();
    }

    /** Centred, and between −½ and ½. Ranks over all samples would tie the subjects' terms to each other. */
    private static double[] ranksAmong(int[] codes, int[] samples) {
        int[] own = Ranks.codes(IntStream.of(samples).mapToDouble(i -> codes[i]).toArray());
        return Arrays.stream(Ranks.centred(own, IntStream.range(0, own.length).toArray()))
                .map(rank -> rank / (own.length + 1))
                .toArray();
    }

    /** Adds a subject. Each sample's row of the design holds one value, at its place. */
    private void add(double[] ranks, int[] places, double[] values) {
        double variance = Vectors.dot(ranks, ranks) / (ranks.length - 1);
        double[] score = new double[size];
        double[] sums = new double[size];
        for (int i = 0; i < ranks.length; i++) {
            score[places[i]] += values[i] * ranks[i];
            sums[places[i]] += values[i];
            permuted[places[i]][places[i]] += variance * values[i] * values[i];
        }
        for (int i = 0; i < size; i++) {
            total[i] += score[i];
            for (int j = 0; j < size; j++) {
                spread[i][j] += score[i] * score[j];
                permuted[i][j] -= variance * sums[i] * sums[j] / ranks.length;
            }
        }
        informative++;
    }

    private double tail() {
        boolean many = informative >= Math.max(MANY_SUBJECTS, SUBJECTS_PER_GROUP * size);
        SmallMatrices.Spectrum spectrum = SmallMatrices.spectrum(many ? spread : permuted);
        double statistic = 0;
        int freedom = 0;
        for (int k = 0; k < size && spectrum.values()[k] > Math.max(0, 1e-10 * spectrum.values()[0]); k++) {
            double along = 0;
            for (int i = 0; i < size; i++) {
                along += total[i] * spectrum.vectors()[i][k];
            }
            statistic += along * along / spectrum.values()[k];
            freedom++;
        }
        return freedom == 0 ? 1 : Gamma.regularizedGammaQ(freedom / 2.0, statistic / 2);
    }
}
