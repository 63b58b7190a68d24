package org.ngfa.io.table.internal.annotation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What the values of one sample or one feature are like, judged from a few hundred of them.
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
    private static final int MOST_VALUES = 200;
    private static final int FEWEST_VALUES = 8;

    /** Empty if the values are too few to tell, or all the same. */
    static Optional<ValueProfile> of(int place, int length, IntToDoubleFunction value) {
        double[] values = evenlySpaced(length, MOST_VALUES).mapToDouble(value).toArray();
        double[] present = Arrays.stream(values).filter(x -> !Double.isNaN(x)).toArray();
        boolean whole = Arrays.stream(present).allMatch(x -> x == Math.rint(x));
        boolean rising = IntStream.range(1, present.length).allMatch(i -> present[i] > present[i - 1]);
        Arrays.sort(present);
        int count = present.length;
        if (count < FEWEST_VALUES || present[0] == present[count - 1]) {
            return Optional.empty();
        }
        double size = median(Arrays.stream(present).filter(x -> x != 0).map(Math::abs));
        return Optional.of(new ValueProfile(
                place,
                values,
                present[count / 2],
                Math.log(size),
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
