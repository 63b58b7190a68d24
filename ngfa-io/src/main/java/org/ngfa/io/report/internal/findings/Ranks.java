package org.ngfa.io.report.internal.findings;

import java.util.Arrays;

/** Ranks by counting, so that a factor is sorted once however many columns with different gaps it is tested against. */
final class Ranks {
    private Ranks() {}

    /** Whole numbers below the count of values, in the same order and with the same ties; -1 for NaN. */
    static int[] codes(double[] values) {
        double[] sorted = new double[values.length];
        // Adding 0 makes -0 and 0 one value.
        Arrays.setAll(sorted, i -> values[i] + 0.0);
        Arrays.sort(sorted);
        int[] codes = new int[values.length];
        Arrays.setAll(codes, i -> Double.isNaN(values[i]) ? -1 : Arrays.binarySearch(sorted, values[i] + 0.0));
        return codes;
    }

    /** The ranks of the given samples among themselves, less their mean. Ties share their mean rank. */
    static double[] centred(int[] codes, int[] samples) {
        int[] below = new int[codes.length + 1];
        for (int sample : samples) {
            below[codes[sample] + 1]++;
        }
        for (int code = 0; code < codes.length; code++) {
            below[code + 1] += below[code];
        }
        double[] ranks = new double[samples.length];
        for (int i = 0; i < samples.length; i++) {
            int code = codes[samples[i]];
            ranks[i] = (below[code] + below[code + 1] - samples.length) / 2.0;
        }
        return ranks;
    }
}
