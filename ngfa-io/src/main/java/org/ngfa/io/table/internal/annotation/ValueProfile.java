package org.ngfa.io.table.internal.annotation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What the values of one sample or one feature are like, judged from a hundred of them at most.
 *
 * @param place the sample's or feature's place in its view
 * @param values those that were looked at, in order, with NaN for the missing
 * @param logSize the logarithm of the median size of those that are not zero
 * @param spread the distance between the quartiles
 * @param counting whether they are whole numbers that only rise
 */
@SuppressWarnings("ArrayRecordComponent")
record ValueProfile(
        int place, double[] values, double median, double logSize, double spread, boolean whole, boolean counting) {
    private static final int MOST_VALUES = 100;
    private static final int FEWEST_VALUES = 8;

    /** Empty if the values are too few to tell, or all the same. */
    static Optional<ValueProfile> of(int place, int length, IntToDoubleFunction value) {
        double[] values = new double[Math.min(length, MOST_VALUES)];
        double[] present = new double[values.length];
        double[] sizes = new double[values.length];
        int count = 0;
        int notZero = 0;
        boolean whole = true;
        boolean rising = true;
        for (int i = 0; i < values.length; i++) {
            double x = value.applyAsDouble((int) ((long) i * length / values.length));
            values[i] = x;
            if (!Double.isNaN(x)) {
                whole &= x == Math.rint(x);
                rising &= count == 0 || x > present[count - 1];
                present[count++] = x;
                sizes[notZero] = Math.abs(x);
                notZero += x == 0 ? 0 : 1;
            }
        }
        Arrays.sort(present, 0, count);
        if (count < FEWEST_VALUES || present[0] == present[count - 1]) {
            return Optional.empty();
        }
        Arrays.sort(sizes, 0, notZero);
        return Optional.of(new ValueProfile(
                place,
                values,
                present[count / 2],
                Math.log(sizes[notZero / 2]),
                present[3 * count / 4] - present[count / 4],
                whole,
                whole && rising));
    }

    /** At most so many of the places from 0 to before {@code length}. */
    static IntStream evenlySpaced(int length, int most) {
        int count = Math.min(length, most);
        return IntStream.range(0, count).map(i -> (int) ((long) i * length / count));
    }

    /** The upper median; NaN if there are no values. */
    static double median(DoubleStream values) {
        double[] sorted = values.toArray();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }
}
