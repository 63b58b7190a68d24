package org.ngfa.core.internal.data.preparation;

import java.util.Arrays;
import org.ngfa.core.internal.numerics.special.IndexOrder;

/** Chooses the features that vary most. */
public final class FeatureRanking {
    /** Whole numbers that stay below this are more likely presences or genotypes than counts. */
    private static final int LEAST_LARGEST_COUNT = 3;

    private FeatureRanking() {}

    /** Whether the values are whole numbers from 0 up, whose variance mostly reflects their mean. */
    public static boolean holdsCounts(RowSource table) {
        boolean large = false;
        for (int n = 0; n < table.samples(); n++) {
            for (double value : table.row(n).values()) {
                if (value < 0 || value > Math.floor(value)) {
                    return false;
                }
                large |= value >= LEAST_LARGEST_COUNT;
            }
        }
        return large;
    }

    /** The columns of the highest scores, ascending. Of equal ones the earlier is taken. */
    public static int[] highest(double[] scores, int count) {
        return Arrays.stream(IndexOrder.by(scores.length, d -> -scores[d]))
                .limit(count)
                .sorted()
                .toArray();
    }

    /** Each feature's variance over its observed entries; 0 if it has fewer than two. */
    public static double[] variances(RowSource table) {
        int[] listed = new int[table.features()];
        int[] missing = new int[table.features()];
        double[] means = new double[table.features()];
        double[] squares = new double[table.features()];
        table.forEachListed((n, d, x) -> {
            if (Double.isNaN(x)) {
                missing[d]++;
            } else {
                double step = x - means[d];
                means[d] += step / ++listed[d];
                squares[d] += step * (x - means[d]);
            }
        });
        Arrays.setAll(squares, d -> {
            double observed = table.samples() - missing[d];
            double betweenListedAndZeros = means[d] * means[d] * listed[d] * (observed - listed[d]) / observed;
            return observed < 2 ? 0 : (squares[d] + betweenListedAndZeros) / (observed - 1);
        });
        return squares;
    }

    /** Each feature's Poisson deviance from a constant share of every sample's total (Townes et al. 2019). */
    public static double[] deviances(RowSource counts) {
        double[] totals =
                LearnedTransform.learn(Transform.LOG_NORMALISE, counts).totals(counts);
        double[] exposures = new double[counts.features()];
        Arrays.fill(exposures, Arrays.stream(totals).sum());
        double[] sums = new double[counts.features()];
        double[] saturated = new double[counts.features()];
        counts.forEachListed((n, d, x) -> {
            if (Double.isNaN(x)) {
                exposures[d] -= totals[n];
            } else if (x > 0) {
                sums[d] += x;
                saturated[d] += x * Math.log(x / totals[n]);
            }
        });
        Arrays.setAll(sums, d -> sums[d] > 0 ? 2 * (saturated[d] - sums[d] * Math.log(sums[d] / exposures[d])) : 0);
        return sums;
    }
}
