package org.ngfa.core.internal.inference.fit;

import java.io.Serializable;
import org.ngfa.core.View;
import org.ngfa.core.internal.inference.tile.TiledView;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.numerics.Vectors;

/** Each feature's count, range, mean and sum of squared deviations over its observed entries. */
public final class FeatureMoments implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int FEATURES_PER_JOB = 256;

    final int[] counts;
    final double[] means;
    final double[] squares;
    final double[] least;
    final double[] largest;

    /** Tracked apart from the squares, which can underflow. */
    final boolean[] varies;

    /** The moments of no samples, to which parts can be added. */
    public FeatureMoments(int features) {
        counts = new int[features];
        means = new double[features];
        squares = new double[features];
        least = Vectors.filled(features, Double.POSITIVE_INFINITY);
        largest = Vectors.filled(features, Double.NEGATIVE_INFINITY);
        varies = new boolean[features];
    }

    /** The moments of a view, in one pass. */
    public static FeatureMoments of(View view, Workers workers) {
        int features = view.features().size();
        FeatureMoments moments = new FeatureMoments(features);
        TiledView.Cells cells = (n, first, count, target, offset) -> view.copyRow(n, first, target, offset, count);
        workers.run((features + FEATURES_PER_JOB - 1) / FEATURES_PER_JOB, job -> {
            int from = job * FEATURES_PER_JOB;
            moments.measure(view.samples().size(), cells, from, Math.min(FEATURES_PER_JOB, features - from));
        });
        return moments;
    }

    /** The moments of a rectangle of entries, on this thread. */
    public static FeatureMoments of(int samples, int features, TiledView.Cells cells) {
        FeatureMoments moments = new FeatureMoments(features);
        moments.measure(samples, cells, 0, features);
        return moments;
    }

    /** Takes in the moments over further samples of the features from {@code first} on (Chan et al. 1979). */
    public FeatureMoments add(int first, FeatureMoments part) {
        for (int p = 0; p < part.counts.length; p++) {
            int d = first + p;
            if (part.counts[p] > 0) {
                double step = part.means[p] - means[d];
                double share = part.counts[p] / ((double) counts[d] + part.counts[p]);
                varies[d] |= part.varies[p] || (counts[d] > 0 && step != 0);
                squares[d] += part.squares[p] + counts[d] * share * step * step;
                means[d] += share * step;
                counts[d] += part.counts[p];
                least[d] = Math.min(least[d], part.least[p]);
                largest[d] = Math.max(largest[d], part.largest[p]);
            }
        }
        return this;
    }

    /** How many entries of a feature are observed. */
    public int count(int feature) {
        return counts[feature];
    }

    /** Whether a feature takes two different values. */
    public boolean varies(int feature) {
        return varies[feature];
    }

    /** Sums are taken around each feature's first value, so that a large offset costs no precision. */
    private void measure(int samples, TiledView.Cells cells, int from, int length) {
        double[] origins = new double[length];
        for (int d = 0; d < length; d++) {
            origins[d] = firstValue(samples, cells, from + d);
        }
        double[] row = new double[length];
        double[] sums = new double[length];
        double[] sumsOfSquares = new double[length];
        int[] missing = new int[length];
        for (int n = 0; n < samples; n++) {
            cells.read(n, from, length, row, 0);
            accumulate(row, origins, sums, sumsOfSquares, missing);
            widen(row, from);
        }
        for (int d = 0; d < length; d++) {
            int count = samples - missing[d];
            counts[from + d] = count;
            means[from + d] = count == 0 ? 0 : origins[d] + sums[d] / count;
            squares[from + d] = count == 0 ? 0 : Math.max(sumsOfSquares[d] - sums[d] * sums[d] / count, 0);
            varies[from + d] = sumsOfSquares[d] > 0 || sums[d] != 0;
        }
    }

    private static void accumulate(double[] row, double[] origins, double[] sums, double[] squares, int[] missing) {
        for (int d = 0; d < row.length; d++) {
            double x = row[d] - origins[d];
            if (Double.isNaN(x)) {
                missing[d]++;
            } else {
                sums[d] += x;
                squares[d] += x * x;
            }
        }
    }

    private static double firstValue(int samples, TiledView.Cells cells, int feature) {
        double[] cell = new double[1];
        for (int n = 0; n < samples; n++) {
            cells.read(n, feature, 1, cell, 0);
            if (!Double.isNaN(cell[0])) {
                return cell[0];
            }
        }
        return 0;
    }

    /** A missing value fails both comparisons. */
    private void widen(double[] row, int from) {
        for (int d = 0; d < row.length; d++) {
            if (row[d] < least[from + d]) {
                least[from + d] = row[d];
            }
            if (row[d] > largest[from + d]) {
                largest[from + d] = row[d];
            }
        }
    }
}
