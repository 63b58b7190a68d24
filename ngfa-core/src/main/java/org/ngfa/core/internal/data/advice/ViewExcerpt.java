package org.ngfa.core.internal.data.advice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.View;
import org.ngfa.core.internal.numerics.special.Excerpts;
import org.ngfa.core.internal.numerics.special.IndexOrder;

/** Some rows of a view, or all of a small one, so that checks on the values' distribution take a bounded time. */
final class ViewExcerpt {
    /**
     * An excerpt has at most this many samples, so that the checks take a bounded time. They can therefore miss a rare
     * code for missing values.
     */
    private static final int MOST_SAMPLES = 2000;

    /** An excerpt keeps this many samples, if the view has them, however wide the view is. */
    private static final int FEWEST_SAMPLES = 200;

    /** A wide view gives fewer samples, down to {@link #FEWEST_SAMPLES}, so that the excerpt stays within this many entries. */
    private static final int MOST_ENTRIES = 5_000_000;

    /** The checks for skew and for codes of missing values look at about this many features, so that they take a bounded time. */
    private static final int SORTED_FEATURES = 300;

    private final View view;
    private final double[] means;
    private final double[] variances;
    private final List<double[]> someColumns;

    ViewExcerpt(View whole) {
        int width = whole.features().size();
        int rows = Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, MOST_ENTRIES / width));
        view = whole.selectSamples(
                Excerpts.spread(IntStream.range(0, whole.samples().size()).toArray(), rows));
        means = new double[width];
        variances = new double[width];
        int[] counts = new int[width];
        for (int n = 0; n < view.samples().size(); n++) {
            double[] row = view.row(n);
            for (int d = 0; d < width; d++) {
                if (!Double.isNaN(row[d])) {
                    double step = row[d] - means[d];
                    means[d] += step / ++counts[d];
                    variances[d] += step * (row[d] - means[d]);
                }
            }
        }
        Arrays.setAll(variances, d -> variances[d] / Math.max(1, counts[d]));
        someColumns = Arrays.stream(Excerpts.spread(IntStream.range(0, width).toArray(), SORTED_FEATURES))
                .mapToObj(this::sortedColumn)
                .toList();
    }

    /** The rows of the excerpt. */
    View view() {
        return view;
    }

    double mean(int feature) {
        return means[feature];
    }

    double variance(int feature) {
        return variances[feature];
    }

    /** The features that vary, the largest variance first. */
    int[] byVariance() {
        return Arrays.stream(IndexOrder.by(variances.length, d -> -variances[d]))
                .filter(d -> variances[d] > 0)
                .toArray();
    }

    /** A feature's observed values, ascending. */
    double[] sortedColumn(int feature) {
        double[] values = new double[view.samples().size()];
        int count = 0;
        for (int n = 0; n < values.length; n++) {
            // Adding 0 turns −0 into 0.
            values[count] = view.get(n, feature) + 0.0;
            count += Double.isNaN(values[count]) ? 0 : 1;
        }
        Arrays.sort(values, 0, count);
        return Arrays.copyOf(values, count);
    }

    /** The sorted columns of features from all over the view. */
    List<double[]> someColumns() {
        return someColumns;
    }

    /** The one of these ascending values that is nearest to a quantile, which no estimator of Commons Math gives. */
    static double quantile(double[] sorted, double share) {
        return sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    /** The standard deviation of a Gaussian with the same first and last deciles. */
    static double robustSpread(double[] sorted) {
        return (quantile(sorted, 0.9) - quantile(sorted, 0.1)) / 2.563;
    }
}
