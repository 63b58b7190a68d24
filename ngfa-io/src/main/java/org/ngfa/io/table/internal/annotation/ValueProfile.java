package org.ngfa.io.table.internal.annotation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ngfa.core.internal.numerics.special.Quantiles;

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
        Arrays.setAll(values, i -> value.applyAsDouble((int) ((long) i * length / values.length)));
        double[] present = Arrays.stream(values).filter(x -> !Double.isNaN(x)).toArray();
        if (present.length < FEWEST_VALUES || Arrays.stream(present).allMatch(x -> x == present[0])) {
            return Optional.empty();
        }
        boolean whole = Arrays.stream(present).allMatch(x -> x == Math.rint(x));
        return Optional.of(new ValueProfile(
                place,
                values,
                Quantiles.median(Arrays.stream(present)),
                Math.log(Quantiles.median(
                        Arrays.stream(present).filter(x -> x != 0).map(Math::abs))),
                Quantiles.upper(Arrays.stream(present), 75) - Quantiles.upper(Arrays.stream(present), 25),
                whole,
                whole && IntStream.range(1, present.length).allMatch(i -> present[i] > present[i - 1])));
    }

    /** At most so many of the places from 0 to before {@code length}. */
    static IntStream evenlySpaced(int length, int most) {
        int count = Math.min(length, most);
        return IntStream.range(0, count).map(i -> (int) ((long) i * length / count));
    }
}
