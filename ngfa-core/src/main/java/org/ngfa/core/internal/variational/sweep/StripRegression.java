package org.ngfa.core.internal.variational.sweep;

import java.util.Arrays;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.kernel.KernelChoice;
import org.ngfa.core.internal.kernel.Kernels;

/**
 * The regressions of a strip's lines on the columns r of a pass, one column at a time. The lines that share the complete
 * Gram matrix are worked on together, along the vectors. Each other line keeps its own residual products up to date.
 */
final class StripRegression {
    private static final int LINES = Kernels.ROW;
    private static final Kernels KERNELS = KernelChoice.best();

    private final Strip strip;
    private final int width;
    private final int stride;
    private final int size;

    /** The coefficients θ and the strip's products, column by column. */
    private final double[] coefficients;

    private final double[] products;

    /** Empty if no line is complete. */
    private double[] shared = new double[0];

    private final int[] others;
    private final double[][] grams;
    private final double[] residuals;
    private final double[] gradients = new double[LINES];
    private final double[] diagonals = new double[LINES];

    /** The lines' coefficients are these columns of their rows in {@code values}. */
    StripRegression(Strip strip, double[] values, int rowLength, int[] columns) {
        this.strip = strip;
        this.width = columns.length;
        this.stride = Kernels.padded(width);
        this.size = strip.to() - strip.from();
        this.coefficients = new double[width * LINES];
        this.products = new double[width * LINES];
        int[] incomplete = new int[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            int line = strip.from() + i;
            for (int c = 0; c < width; c++) {
                coefficients[c * LINES + i] = values[line * rowLength + columns[c]];
                products[c * LINES + i] = strip.product(line, c);
            }
            if (strip.isComplete(line)) {
                shared = strip.gram(line);
            } else {
                incomplete[count++] = i;
            }
        }
        this.others = Arrays.copyOf(incomplete, count);
        this.grams = new double[count][];
        this.residuals = new double[count * stride];
        for (int o = 0; o < count; o++) {
            begin(o);
        }
    }

    Strip strip() {
        return strip;
    }

    /** For each line, Σ w r (x − r·θ) in one column: what is left to explain in its direction. Valid until the next call. */
    double[] gradients(int column) {
        if (shared.length > 0) {
            System.arraycopy(products, column * LINES, gradients, 0, LINES);
            KERNELS.subtractRows(shared, column * width, width, coefficients, gradients);
        }
        for (int o = 0; o < others.length; o++) {
            gradients[others[o]] = residuals[o * stride + column];
        }
        return gradients;
    }

    /** For each line, Σ w E[r²] in one column. Valid until the next call. */
    double[] diagonals(int column) {
        if (shared.length > 0) {
            Arrays.fill(diagonals, shared[column * (width + 1)]);
        }
        for (int o = 0; o < others.length; o++) {
            diagonals[others[o]] = grams[o][column * (width + 1)];
        }
        return diagonals;
    }

    /** Takes a column's new coefficients, those of the first line at {@code from}. */
    void set(int column, double[] values, int from) {
        for (int o = 0; o < others.length; o++) {
            move(o, column, values[from + others[o]] - coefficients[column * LINES + others[o]]);
        }
        System.arraycopy(values, from, coefficients, column * LINES, size);
    }

    /**
     * Each line's E[Σ w (x − r·θ)²], for the variances of θ in these columns of {@code variances}.
     *
     * @param weights what each line's sums are multiplied by in the gains
     * @param gains receives, by column, what the log likelihood would lose if its coefficients alone were zero
     */
    double[] squaredErrors(double[] variances, int rowLength, int[] columns, double[] weights, double[] gains) {
        double[] errors = new double[size];
        Arrays.setAll(errors, i -> strip.squares(strip.from() + i));
        for (int c = 0; c < width; c++) {
            gradients(c);
            diagonals(c);
            double gain = 0;
            for (int i = 0; i < size; i++) {
                double mean = coefficients[c * LINES + i];
                double variance = variances[(strip.from() + i) * rowLength + columns[c]];
                errors[i] -= mean * (products[c * LINES + i] + gradients[i]) - variance * diagonals[i];
                gain += weights[i] * (mean * gradients[i] + diagonals[i] * (mean * mean - variance) / 2);
            }
            gains[c] = gain;
        }
        return errors;
    }

    private void begin(int other) {
        grams[other] = strip.gram(strip.from() + others[other]);
        for (int c = 0; c < width; c++) {
            residuals[other * stride + c] = products[c * LINES + others[other]];
        }
        for (int c = 0; c < width; c++) {
            move(other, c, coefficients[c * LINES + others[other]]);
        }
    }

    /** The padding takes in the start of the Gram matrix's next row, and is never read. */
    private void move(int other, int column, double change) {
        double[] gram = grams[other];
        if (column * width + stride <= gram.length) {
            KERNELS.subtractScaled(change, gram, column * width, stride, residuals, other * stride);
            return;
        }
        for (int c = 0; c < width; c++) {
            residuals[other * stride + c] -= change * gram[column * width + c];
        }
    }
}
