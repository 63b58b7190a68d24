package org.ngfa.io.table.internal.sums;

import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;

/** What a row or column may say about others. */
public enum Statistic {
    SUM,
    MEAN,
    MEDIAN,
    STANDARD_DEVIATION,
    POPULATION_STANDARD_DEVIATION,
    STANDARD_ERROR,
    MINIMUM,
    MAXIMUM;

    /** The name in a sentence. */
    public String words() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** The statistic of one or more values. */
    double of(double[] values) {
        return switch (this) {
            case SUM -> sum(values);
            case MEAN -> sum(values) / values.length;
            case MEDIAN -> StatUtils.percentile(values, 50);
            case STANDARD_DEVIATION -> Math.sqrt(variance(values));
            case POPULATION_STANDARD_DEVIATION -> Math.sqrt(variance(values) * (1 - 1.0 / values.length));
            case STANDARD_ERROR -> Math.sqrt(variance(values) / values.length);
            case MINIMUM -> Arrays.stream(values).min().orElseThrow();
            case MAXIMUM -> Arrays.stream(values).max().orElseThrow();
        };
    }

    /**
     * How far rounding can take a value from the statistic of rounded parts. Their errors are uniform and independent,
     * so their sum stays within five standard deviations, which is 1.5 times the root of the squared steps. A value that
     * is picked from the parts has only its own error.
     *
     * @param step that to which the value was rounded, or cut off
     */
    double room(double step, double squaredSteps, int count) {
        double ofSum = 1.5 * Math.sqrt(squaredSteps);
        return switch (this) {
            case SUM -> step + ofSum;
            case MEAN -> step + ofSum / count;
            case STANDARD_DEVIATION, POPULATION_STANDARD_DEVIATION, STANDARD_ERROR -> step + ofSum / Math.sqrt(count);
            case MEDIAN, MINIMUM, MAXIMUM -> 0.75 * step;
        };
    }

    /**
     * The most that one hit may count against chance. Shares of small counts have many digits but few values, so they
     * agree more often than it seems, above all with a value that is picked from the parts.
     */
    double mostOdds() {
        return this == MEDIAN || this == MINIMUM || this == MAXIMUM ? 3 : 100;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    private static double variance(double[] values) {
        double mean = MEAN.of(values);
        return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / Math.max(1, values.length - 1);
    }
}
