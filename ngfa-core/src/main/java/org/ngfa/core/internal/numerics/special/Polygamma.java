package org.ngfa.core.internal.numerics.special;

/**
 * The first three derivatives of log Γ for positive arguments, to about 1e-13: the recurrence up to 10, then the
 * asymptotic series (Abramowitz and Stegun 6.3.18, 6.4.12, 6.4.13). Commons Math lacks the third, and its first two
 * are good to 1e-8 only, which shows in a bound summed over many entries.
 */
public final class Polygamma {
    private static final double ASYMPTOTIC = 10;

    private Polygamma() {}

    /** Ψ(x). */
    public static double digamma(double argument) {
        double x = argument;
        double sum = 0;
        for (; x < ASYMPTOTIC; x++) {
            sum -= 1 / x;
        }
        double r = 1 / (x * x);
        double series = r * (1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r * (1.0 / 240 - r / 132))));
        return sum + Math.log(x) - 0.5 / x - series;
    }

    /** Ψ′(x). */
    public static double trigamma(double argument) {
        double x = argument;
        double sum = 0;
        for (; x < ASYMPTOTIC; x++) {
            sum += 1 / (x * x);
        }
        double r = 1 / (x * x);
        double series = r * (1.0 / 6 - r * (1.0 / 30 - r * (1.0 / 42 - r * (1.0 / 30 - r * 5 / 66))));
        return sum + (1 + 0.5 / x + series) / x;
    }

    /** Ψ″(x). */
    public static double tetragamma(double argument) {
        double x = argument;
        double sum = 0;
        for (; x < ASYMPTOTIC; x++) {
            sum -= 2 / (x * x * x);
        }
        double r = 1 / (x * x);
        double series = r * (0.5 - r * (1.0 / 6 - r * (1.0 / 6 - r * (0.3 - r * 5 / 6))));
        return sum - r * (1 + 1 / x + series);
    }
}
