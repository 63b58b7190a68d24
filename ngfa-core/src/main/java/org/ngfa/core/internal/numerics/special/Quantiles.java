package org.ngfa.core.internal.numerics.special;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.ranking.NaNStrategy;

/** Quantiles that are one of the values. Where two qualify, the greater is taken. They are NaN if there are no values. */
public final class Quantiles {
    private Quantiles() {}

    /** The upper median. */
    public static double median(DoubleStream values) {
        return upper(values, 50);
    }

    /** The greatest value that has at most this percentage of the values below it. NaN counts as greater than any. */
    public static double upper(DoubleStream values, int percent) {
        // R_1 takes the lesser of two, so it is given the values mirrored.
        Percentile lower = new Percentile()
                .withEstimationType(Percentile.EstimationType.R_1)
                .withNaNStrategy(NaNStrategy.MINIMAL);
        return 0 - lower.evaluate(values.map(value -> -value).toArray(), 100 - percent);
    }
}
