package org.ngfa.baselines.internal.common;

/** A sum of logarithms that takes few of them, for terms between 1e-100 and 1e100. */
public final class SumOfLogs {
    private static final double LARGE = 1e200;

    private double product = 1;
    private double logarithm;

    public void multiply(double term) {
        product *= term;
        if (product > LARGE || product < 1 / LARGE) {
            logarithm += Math.log(product);
            product = 1;
        }
    }

    public double value() {
        return logarithm + Math.log(product);
    }
}
