package org.ngfa.core.internal.model.entries;

/** Moments of e^η for a Gaussian η. They level off where a prediction says nothing anyway, instead of overflowing. */
final class LogNormalRate {
    /** Far above the logarithm of any count, and low enough for sums of squares to stay finite. */
    static final double LARGEST_EXPONENT = 100;

    private LogNormalRate() {}

    static double mean(double mean, double variance) {
        return Math.exp(Math.min(mean + variance / 2, LARGEST_EXPONENT));
    }

    /** The variance of a count of this rate, whose own squared coefficient of variation is {@code dispersion}. */
    static double countVariance(double mean, double variance, double dispersion) {
        double expected = mean(mean, variance);
        double spread = Math.min(variance, LARGEST_EXPONENT);
        return expected + expected * expected * (Math.expm1(spread) + Math.exp(spread) * dispersion);
    }
}
