package org.ngfa.core.internal.inference.tile;

import java.io.Serializable;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/**
 * Where an expansion's sums stand in a line's row. They come in four parts, each padded:
 *
 * <ol>
 *   <li>Σ gradient · r;
 *   <li>the moments: Σ w and Σ w·Var[r] over all rows r, then Σ w, Σ w·r and Σ w·E[r²] over the light rows;
 *   <li>the upper triangle of Σ w·E[r rᵀ] over the heavy rows;
 *   <li>the bound, and its slope and curvature in each parameter.
 * </ol>
 *
 * @param kind which sums there are
 * @param width the operand's columns
 * @param parameters how many of the likelihood's parameters have derivatives
 */
record EntryLayout(Expansion.Kind kind, int width, int parameters) implements Serializable {
    int totals() {
        return 1 + 2 * parameters;
    }

    boolean hasGram() {
        return kind == Expansion.Kind.APPROXIMATE || kind == Expansion.Kind.EXACT || kind == Expansion.Kind.DRAWN;
    }

    int gradients() {
        return hasGram() || kind == Expansion.Kind.GRADIENT ? Kernels.padded(width) : 0;
    }

    int moments() {
        return !hasGram() ? 0 : Kernels.padded(kind == Expansion.Kind.APPROXIMATE ? 2 + 3 * width : 1 + width);
    }

    int triangle() {
        return hasGram() ? Kernels.padded(width * (width + 1) / 2) : 0;
    }

    int stride() {
        return kind == Expansion.Kind.HISTOGRAM ? 2 * Expansion.BINS : gradients() + moments() + triangle() + totals();
    }

    /** One row's terms of the moments. */
    void writeMoments(Operand operand, int row, boolean light, double[] target, int from) {
        target[from] = 1;
        for (int c = 0; c < width; c++) {
            double mean = operand.mean(row, c);
            target[from + 1 + c] = operand.variance(row, c);
            if (light) {
                target[from + 1 + width] = 1;
                target[from + 2 + width + c] = mean;
                target[from + 2 + 2 * width + c] = mean * mean + operand.variance(row, c);
            }
        }
    }

    /** A heavy row's terms of the triangle. */
    void writeTriangle(Operand operand, int row, double[] target, int from) {
        int at = from;
        for (int j = 0; j < width; j++) {
            double mean = operand.mean(row, j);
            target[at++] = mean * mean + operand.variance(row, j);
            for (int c = j + 1; c < width; c++) {
                target[at++] = mean * operand.mean(row, c);
            }
        }
    }

    /** A line's Gram matrix from its sums, which start at {@code from}, and the correlations of the light rows. */
    double[] gram(double[] sums, int from, double[] correlations) {
        double[] gram = kind == Expansion.Kind.APPROXIMATE
                ? ofLightRows(sums, from + gradients() + 1 + width, correlations)
                : new double[width * width];
        int at = from + gradients() + moments();
        for (int j = 0; j < width; j++) {
            for (int c = j; c < width; c++) {
                gram[j * width + c] += sums[at++];
                gram[c * width + j] = gram[j * width + c];
            }
        }
        return gram;
    }

    /** Weights that are exponential in Gaussian rows move their mean and leave their correlations, as is assumed here. */
    private double[] ofLightRows(double[] sums, int from, double[] correlations) {
        double inverseRoot = sums[from] > 0 ? 1 / Math.sqrt(sums[from]) : 0;
        double[] centres = new double[width];
        double[] spreads = new double[width];
        for (int c = 0; c < width; c++) {
            centres[c] = sums[from + 1 + c] * inverseRoot;
            spreads[c] = Math.sqrt(Math.max(sums[from + 1 + width + c] - centres[c] * centres[c], 0));
        }
        double[] gram = new double[width * width];
        for (int j = 0; j < width; j++) {
            gram[j * width + j] = sums[from + 1 + width + j];
            for (int c = j + 1; c < width; c++) {
                gram[j * width + c] = centres[j] * centres[c] + correlations[j * width + c] * spreads[j] * spreads[c];
            }
        }
        return gram;
    }
}
