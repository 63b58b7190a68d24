package org.ngfa.baselines;

/** A sum of logarithms that takes few of them, for terms between 1e-100 and 1e100. */
final class LogProduct {
    private static final double LARGE = 1e200;

    private double product = 1;
    private double logarithm;

    void multiply(double term) {
        product *= term;
        if (product > LARGE || product < 1 / LARGE) {
            logarithm += Math.log(product);
            product = 1;
        }
    }

    double value() {
        return logarithm + Math.log(product);
    }
}
