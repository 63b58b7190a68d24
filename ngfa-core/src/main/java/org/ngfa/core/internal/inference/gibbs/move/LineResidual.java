package org.ngfa.core.internal.inference.gibbs.move;

import org.ngfa.core.inference.Strip;

/**
 * The regression of one line, a sample or a feature, on the columns r of a pass. It keeps Σ w·r·(x − r·θ) up to date as
 * the coefficients θ change, at no cost for those that stay zero.
 */
final class LineResidual {
    private final int width;
    private final double[] theta;
    private final double[] left;
    private double[] gram = new double[0];

    LineResidual(int width) {
        this.width = width;
        this.theta = new double[width];
        this.left = new double[width];
    }

    /** Turns to a line whose coefficients start at {@code from}. */
    void load(Strip strip, int line, double[] coefficients, int from) {
        gram = strip.gram(line);
        for (int c = 0; c < width; c++) {
            left[c] = strip.product(line, c);
            theta[c] = 0;
        }
        for (int c = 0; c < width; c++) {
            set(c, coefficients[from + c]);
        }
    }

    void store(double[] coefficients, int from) {
        System.arraycopy(theta, 0, coefficients, from, width);
    }

    double get(int column) {
        return theta[column];
    }

    void set(int column, double value) {
        double change = value - theta[column];
        if (change != 0) {
            theta[column] = value;
            int row = column * width;
            for (int c = 0; c < width; c++) {
                left[c] -= change * gram[row + c];
            }
        }
    }

    /** Σ w·r² of a column. */
    double precision(int column) {
        return gram[column * (width + 1)];
    }

    /** Σ w·r·(x − the other columns' share). */
    double shift(int column) {
        return left[column] + precision(column) * theta[column];
    }

    /** Σ w·(x − r·θ)². */
    double squaredError(Strip strip, int line) {
        double error = strip.squares(line);
        for (int c = 0; c < width; c++) {
            error -= theta[c] * (strip.product(line, c) + left[c]);
        }
        return Math.max(error, 0);
    }
}
