package org.ngfa.io.table.internal.sums;

import java.util.stream.IntStream;

/**
 * How the numbers of one row or column were rounded. Programs round to a decimal place or to a count of digits, so both
 * are noted, and the coarser one holds for each number.
 *
 * @param place the power of ten of the finest digit that any number has
 * @param digits the most significant digits that any number has
 */
record Rounding(int place, int digits) {
    /** Single precision holds no more, and many tables have passed through it. */
    private static final int MOST_DIGITS = 7;

    private static final int RANGE = 300;
    private static final double[] POWERS = IntStream.rangeClosed(-RANGE, RANGE)
            .mapToDouble(power -> Math.pow(10, power))
            .toArray();

    /** A constant whole number, such as a total of 100, is taken to be exact. */
    static Rounding of(double[] values, boolean constant) {
        int place = 0;
        int digits = 1;
        for (double value : values) {
            if (Math.abs(value) > 0) {
                int first = firstPlace(value);
                int count = MOST_DIGITS;
                long written = Math.round(Math.abs(value) * power(MOST_DIGITS - 1 - first));
                for (; count > 1 && written % 10 == 0; written /= 10) {
                    count--;
                }
                place = Math.min(place, first + 1 - count);
                digits = Math.max(digits, count);
            }
        }
        return constant && place == 0 ? new Rounding(-RANGE, MOST_DIGITS) : new Rounding(place, digits);
    }

    /** The step between this number and the next that could have been written. A zero among whole numbers is exact. */
    double step(double value) {
        if (value == 0) {
            return place == 0 ? 0 : power(place);
        }
        return power(Math.max(place, firstPlace(value) + 1 - digits));
    }

    private static int firstPlace(double value) {
        return (int) Math.floor(Math.log10(Math.abs(value)));
    }

    private static double power(int exponent) {
        return POWERS[RANGE + Math.max(-RANGE, Math.min(RANGE, exponent))];
    }
}
