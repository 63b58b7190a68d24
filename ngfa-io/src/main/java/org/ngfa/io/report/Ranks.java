package org.ngfa.io.report;

import java.util.Arrays;

/** Ranks by counting, so that a factor is sorted once however many columns with different gaps it is tested against. */
final class Ranks {
    private Ranks() {}

    /** Whole numbers below the count of values, in the same order and with the same ties. */
    static int[] codes(double[] values) {
        double[] sorted = values.clone();
        // Adding 0 makes -0 and 0 one value.
        Arrays.setAll(sorted, i -> values[i] + 0.0);
        Arrays.sort(sorted);
        int[] codes = new int[values.length];
        Arrays.setAll(codes, i -> Arrays.binarySearch(sorted, values[i] + 0.0));
        return codes;
    }

    /**
     * The ranks among the samples whose entry in {@code known} is not negative, less their mean. Ties share their mean
     * rank, and the other samples get 0.
     */
    static double[] centred(int[] codes, int[] known) {
        int[] below = new int[codes.length + 1];
        for (int i = 0; i < codes.length; i++) {
            if (known[i] >= 0) {
                below[codes[i] + 1]++;
            }
        }
        for (int code = 0; code < codes.length; code++) {
            below[code + 1] += below[code];
        }
        double[] ranks = new double[codes.length];
        for (int i = 0; i < codes.length; i++) {
            if (known[i] >= 0) {
                ranks[i] = (below[codes[i]] + below[codes[i] + 1] - below[codes.length]) / 2.0;
            }
        }
        return ranks;
    }
}
