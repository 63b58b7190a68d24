package org.ngfa.core.internal.analysis.screening;

import java.util.function.IntToDoubleFunction;

/** The moments of two features over the {@code count} samples that have both. */
record PairMoments(
        int count,
        double firstMean,
        double secondMean,
        double firstVariance,
        double secondVariance,
        double covariance) {
    static PairMoments of(int samples, IntToDoubleFunction first, IntToDoubleFunction second) {
        int count = 0;
        double firstOrigin = 0;
        double secondOrigin = 0;
        double[] sums = new double[5];
        for (int n = 0; n < samples; n++) {
            double x = first.applyAsDouble(n);
            double y = second.applyAsDouble(n);
            if (!Double.isNaN(x) && !Double.isNaN(y)) {
                // Sums about the first values lose no digits to a large mean.
                if (count++ == 0) {
                    firstOrigin = x;
                    secondOrigin = y;
                }
                x -= firstOrigin;
                y -= secondOrigin;
                sums[0] += x;
                sums[1] += y;
                sums[2] += x * x;
                sums[3] += y * y;
                sums[4] += x * y;
            }
        }
        double x = sums[0] / count;
        double y = sums[1] / count;
        return new PairMoments(
                count,
                firstOrigin + x,
                secondOrigin + y,
                sums[2] / count - x * x,
                sums[3] / count - y * y,
                sums[4] / count - x * y);
    }

    /** 0 where the samples are too few to tell, or a feature is constant. */
    double correlation() {
        return count >= Fences.LEAST_VALUES && firstVariance > 0 && secondVariance > 0
                ? Math.max(-1, Math.min(1, covariance / Math.sqrt(firstVariance) / Math.sqrt(secondVariance)))
                : 0;
    }

    /** Of the second feature's regression on the first. */
    double slope() {
        return covariance / firstVariance;
    }
}
