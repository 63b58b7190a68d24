package org.ngfa.core.internal.variational.sweep;

import org.ngfa.core.inference.Strip;
import org.ngfa.core.model.Block;

/** The algebra of one sample or feature: its coefficients θ against the sums of a {@link Strip}. */
final class LineRegression {
    private LineRegression() {}

    /** Σ w r_k (x − r·θ): what is left to explain in the direction of column k. θ starts at {@code from}. */
    static double residual(Strip strip, int line, double[] gram, int width, int column, double[] theta, int from) {
        double even = 0;
        double odd = 0;
        int row = column * width;
        int j = 0;
        // Two sums, so that each addition need not wait for the last.
        for (; j + 1 < width; j += 2) {
            even += gram[row + j] * theta[from + j];
            odd += gram[row + j + 1] * theta[from + j + 1];
        }
        if (j < width) {
            even += gram[row + j] * theta[from + j];
        }
        return strip.product(line, column) - even - odd;
    }

    /** What column k takes off Σ w x²; over all columns, the rest is E[Σ w (x − r·θ)²]. */
    static double explained(double product, double residual, double diagonal, double mean, double variance) {
        return mean * (product + residual) - variance * diagonal;
    }

    /** The posterior of a block's coefficients under N(0, 1/precision). */
    static void underGaussianPrior(double precision, Block block) {
        for (int i = 0; i < block.size(); i++) {
            block.variances()[i] = 1 / (precision + block.precisions()[i]);
            block.means()[i] = block.variances()[i] * block.shifts()[i];
        }
    }
}
