package org.ngfa.core.internal.model.scores;

/** The logarithm of a long product of moderate positive numbers, for far less than a logarithm each. */
final class LogProduct {
    private double product = 1;
    private double log;

    void multiply(double factor) {
        product *= factor;
        if (product > 1e100 || product < 1e-100) {
            log += Math.log(product);
            product = 1;
        }
    }

    double log() {
        return log + Math.log(product);
    }
}
