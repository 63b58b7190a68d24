package org.ngfa.core.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;

/**
 * q(F), sample × (factors + 1), flat. The last column is the constant 1 that the offsets multiply. The arrays are never
 * changed once a sweep has filled them.
 */
@SuppressWarnings("ArrayRecordComponent")
record Scores(int factors, double[] mean, double[] variance) {
    /** Scores with these means and no variance. */
    static Scores of(int samples, int factors, Matrix.Cell mean) {
        int width = factors + 1;
        double[] values = new double[samples * width];
        Arrays.setAll(values, i -> i % width == factors ? 1 : mean.at(i / width, i % width));
        return new Scores(factors, values, new double[values.length]);
    }

    int width() {
        return factors + 1;
    }

    int samples() {
        return mean.length / width();
    }

    double mean(int sample, int factor) {
        return mean[sample * width() + factor];
    }

    /** Adds a sample's weighted squared means to a sum for each factor. */
    void addSquares(int sample, double weight, double[] sums) {
        for (int k = 0; k < factors; k++) {
            sums[k] += weight * mean(sample, k) * mean(sample, k);
        }
    }

    /** The scores of these factors, in this order. */
    Scores select(int[] kept) {
        int[] columns =
                IntStream.concat(Arrays.stream(kept), IntStream.of(factors)).toArray();
        return new Scores(
                kept.length, Columns.select(mean, width(), columns, 0), Columns.select(variance, width(), columns, 0));
    }

    /** These scores and further factors after them. */
    Scores append(List<double[]> added) {
        int total = factors + added.size();
        int[] columns = IntStream.rangeClosed(0, total)
                .map(k -> k < factors ? k : k == total ? factors : -1)
                .toArray();
        double[] means = Columns.select(mean, width(), columns, 0);
        for (int k = 0; k < added.size(); k++) {
            for (int n = 0; n < samples(); n++) {
                means[n * (total + 1) + factors + k] = added.get(k)[n];
            }
        }
        return new Scores(total, means, Columns.select(variance, width(), columns, 0));
    }

    /** Further along the line from {@code earlier} through these. */
    Scores beyond(double[] earlier, double step) {
        double[] ahead = new double[mean.length];
        for (int i = 0; i < ahead.length; i++) {
            ahead[i] = mean[i] + step * (mean[i] - earlier[i]);
        }
        return new Scores(factors, ahead, variance);
    }

    /** KL(q(fₖ) ‖ p(fₖ)) for each factor, over a range of samples. */
    double[] divergences(int from, int to) {
        double[] sums = new double[factors];
        for (int n = from; n < to; n++) {
            for (int k = 0; k < factors; k++) {
                int at = n * (factors + 1) + k;
                sums[k] += (mean[at] * mean[at] + variance[at] - 1 - Math.log(variance[at])) / 2;
            }
        }
        return sums;
    }
}
