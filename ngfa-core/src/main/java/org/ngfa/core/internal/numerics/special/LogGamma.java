package org.ngfa.core.internal.numerics.special;

/** log Γ for positive arguments, to about 1e-13 and several times faster than in Commons Math, which a sweep would feel. */
public final class LogGamma {
    private static final double ASYMPTOTIC = 10;
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    private LogGamma() {}

    /** The recurrence up to 10, then Stirling's series (Abramowitz and Stegun 6.1.40). */
    public static double of(double argument) {
        double x = argument;
        double product = 1;
        for (; x < ASYMPTOTIC; x++) {
            product *= x;
        }
        double r = 1 / (x * x);
        double series = (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)))) / x;
        return (x - 0.5) * Math.log(x) - x + series + (product == 1 ? 0 : -Math.log(product)) + LOG_ROOT_TWO_PI;
    }
}
