package org.ngfa.core.internal.fit;

import java.io.Serializable;
import org.ngfa.core.View;
import org.ngfa.core.internal.math.Workers;

/** Each feature's count, mean and sum of squared deviations over its observed cells. */
public final class FeatureMoments implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int FEATURES_PER_JOB = 256;

    final int[] counts;
    final double[] means;
    final double[] squares;

    /** Tracked apart from the squares, which can underflow. */
    final boolean[] varies;

    private FeatureMoments(int features) {
        counts = new int[features];
        means = new double[features];
        squares = new double[features];
        varies = new boolean[features];
    }

    /** The moments of a view, in one pass. */
    public static FeatureMoments of(View view, Workers workers) {
        int features = view.features().size();
        FeatureMoments moments = new FeatureMoments(features);
        workers.run((features + FEATURES_PER_JOB - 1) / FEATURES_PER_JOB, job -> {
            int from = job * FEATURES_PER_JOB;
            moments.measure(view, from, Math.min(FEATURES_PER_JOB, features - from));
        });
        return moments;
    }

    /** Sums are taken around each feature's first value, so that a large offset costs no precision. */
    private void measure(View view, int from, int length) {
        int samples = view.samples().size();
        double[] origins = new double[length];
        for (int d = 0; d < length; d++) {
            origins[d] = firstValue(view, from + d);
        }
        double[] row = new double[length];
        double[] sums = new double[length];
        double[] sumsOfSquares = new double[length];
        int[] missing = new int[length];
        for (int n = 0; n < samples; n++) {
            view.copyRow(n, from, row, 0, length);
            accumulate(row, origins, sums, sumsOfSquares, missing);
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

    private static double firstValue(View view, int feature) {
        for (int n = 0; n < view.samples().size(); n++) {
            if (!Double.isNaN(view.get(n, feature))) {
                return view.get(n, feature);
            }
        }
        return 0;
    }
}
