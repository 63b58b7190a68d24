package org.ngfa.core.internal.analysis.screening;

import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.ngfa.core.View;
import org.ngfa.core.internal.numerics.algebra.Workers;

/**
 * Each feature's median, its robust spread on either side, and how many spreads from the median an entry is extreme.
 * The spreads come from the first and last deciles, so the long tail of a skewed feature is judged by its own scale.
 */
final class Fences {
    /** Fewer values say too little of the tails. */
    static final int LEAST_VALUES = 20;

    private static final int MOST_VALUES = 1024;
    private static final int BLOCK = 64;
    private static final double NORMAL_DECILE = 1.2816;

    /**
     * An entry must lie more than this many spreads from its feature's median to be extreme. The fence is wider for a
     * feature with few values, and in a large view, where even normal values pass five deviations.
     */
    private static final double LEAST_FENCE = 5;

    private final double[] medians;
    private final double[] inverseAbove;
    private final double[] inverseBelow;
    private final double[] fences;

    Fences(View view, Workers workers) {
        int features = view.features().size();
        medians = new double[features];
        inverseAbove = new double[features];
        inverseBelow = new double[features];
        fences = new double[features];
        // In a large view even normal values pass five deviations, so the fence grows until few such views have one.
        double fence = Math.max(
                LEAST_FENCE, Math.sqrt(2 * Math.log(20.0 * view.samples().size() * features)));
        workers.run((features + BLOCK - 1) / BLOCK, block -> measureBlock(view, block * BLOCK, fence));
    }

    /** The signed distance from the median in spreads; 0 for a feature that is not judged, NaN for a missing entry. */
    double distance(int feature, double value) {
        double difference = value - medians[feature];
        return difference * (difference > 0 ? inverseAbove[feature] : inverseBelow[feature]);
    }

    /** Whether a value is as far from what was expected of it as an extreme one is from the median. */
    boolean isExtreme(int feature, double value, double expected) {
        // An expectation that is nearer to the value than to the median has explained most of it, whatever is left.
        return isExtreme(feature, medians[feature] + value - expected)
                && Math.abs(value - expected) > Math.abs(expected - medians[feature]);
    }

    boolean isExtreme(int feature, double value) {
        return Math.abs(distance(feature, value)) > fences[feature];
    }

    /** Not if the median is also a decile, as with 0/1 features, the margin of an image or a rarely expressed gene. */
    boolean judges(int feature) {
        return inverseAbove[feature] > 0;
    }

    private void measureBlock(View view, int first, double fence) {
        int width = Math.min(BLOCK, medians.length - first);
        int samples = view.samples().size();
        int rows = Math.min(samples, MOST_VALUES);
        double[][] columns = new double[width][rows];
        int[] counts = new int[width];
        double[] row = new double[width];
        for (int i = 0; i < rows; i++) {
            view.copyRow((int) ((long) i * samples / rows), first, row, 0, width);
            for (int d = 0; d < width; d++) {
                if (!Double.isNaN(row[d])) {
                    columns[d][counts[d]++] = row[d];
                }
            }
        }
        for (int d = 0; d < width; d++) {
            if (counts[d] >= LEAST_VALUES) {
                measure(first + d, columns[d], counts[d], fence);
            }
        }
    }

    private void measure(int feature, double[] values, int count, double fence) {
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        percentile.setData(values, 0, count);
        double median = percentile.evaluate(50);
        double above = percentile.evaluate(90) - median;
        double below = median - percentile.evaluate(10);
        if (above > 0 && below > 0) {
            double mean = (above + below) / 2;
            medians[feature] = median;
            inverseAbove[feature] = NORMAL_DECILE / Math.max(above, mean);
            inverseBelow[feature] = NORMAL_DECILE / Math.max(below, mean);
            // The fewer the values, the less certain the spread.
            fences[feature] = fence * (1 + 10.0 / count);
        }
    }
}
