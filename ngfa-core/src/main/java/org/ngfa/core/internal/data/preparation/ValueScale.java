package org.ngfa.core.internal.data.preparation;

import java.util.Arrays;

/**
 * What tells counts and intensities from their logarithms, from one pass over a table.
 *
 * @param fractionalShare the share of the values above 0 that are not whole numbers
 * @param leastPeak the smallest of the samples' largest values, among the samples that have any above 0
 * @param largest the largest value
 */
public record ValueScale(double fractionalShare, double leastPeak, double largest) {
    /** No logarithm of a measurement is larger. */
    public static final double LARGEST_LOGARITHM = 30;

    public static ValueScale of(RowSource table) {
        double[] peaks = new double[table.samples()];
        long[] positiveAndFractional = new long[2];
        table.forEachListed((n, d, x) -> {
            if (x > 0) {
                peaks[n] = Math.max(peaks[n], x);
                positiveAndFractional[0]++;
                positiveAndFractional[1] += x == Math.rint(x) ? 0 : 1;
            }
        });
        return new ValueScale(
                (double) positiveAndFractional[1] / Math.max(positiveAndFractional[0], 1),
                Arrays.stream(peaks).filter(peak -> peak > 0).min().orElse(0),
                Arrays.stream(peaks).max().orElse(0));
    }

    /** Mostly fractions, and none large. Counts that were estimated have decimals too, but some of them are large. */
    public boolean isSmallAndFractional() {
        return fractionalShare > 0.5 && largest < LARGEST_LOGARITHM;
    }

    /** The same, but not proportions. */
    public boolean looksLogged() {
        return isSmallAndFractional() && largest > 1;
    }

    /** Whether no sample could be mistaken for logarithms. */
    public boolean isRaw() {
        return fractionalShare == 0 || leastPeak >= LARGEST_LOGARITHM;
    }
}
