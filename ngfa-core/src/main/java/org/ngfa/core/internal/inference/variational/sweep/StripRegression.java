package org.ngfa.core.internal.inference.variational.sweep;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.inference.tile.ListedGaps;
import org.ngfa.core.internal.inference.tile.StripSums;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.model.Block;

/**
 * The regressions of a strip's lines on the columns r of a pass, one column at a time. The lines that share the complete
 * Gram matrix, or lack only a few values, are worked on together, along the vectors. Each other line keeps its own
 * residual products up to date.
 */
final class StripRegression {
    private static final int LINES = Kernels.ROW;
    private static final Kernels KERNELS = KernelChoice.best();

    private final Strip strip;
    private final int width;
    private final int stride;
    private final int size;

    /** The means and variances of the coefficients θ and the strip's products, column by column. */
    private final double[] coefficients;

    private final double[] variances;
    private final double[] products;

    /** Empty if no line shares it. */
    private double[] shared = new double[0];

    private @Nullable ListedGaps listed;
    private final int[] others;
    private final double[][] grams;
    private final double[] residuals;
    private final double[] gradients = new double[LINES];
    private final double[] diagonals = new double[LINES];
    private final double[] changes = new double[LINES];

    /** The lines' coefficients are these columns of their rows in {@code values}, with no variance until they are set. */
    StripRegression(Strip strip, double[] values, int rowLength, int[] columns) {
        this.strip = strip;
        this.width = columns.length;
        this.stride = Kernels.padded(width);
        this.size = strip.to() - strip.from();
        this.coefficients = new double[width * LINES];
        this.variances = new double[width * LINES];
        this.products = new double[width * LINES];
        for (int i = 0; i < size; i++) {
            read(i, values, (strip.from() + i) * rowLength, columns);
        }
        this.others = linesOfTheirOwn();
        this.grams = new double[others.length][];
        this.residuals = new double[others.length * stride];
        for (int o = 0; o < others.length; o++) {
            begin(o);
        }
        if (strip instanceof StripSums sums && others.length < size) {
            share(sums);
        }
    }

    Strip strip() {
        return strip;
    }

    /** The present means, with a row for each line. */
    TallMatrix coefficients() {
        TallMatrix means = new TallMatrix(size, width, KERNELS);
        for (int c = 0; c < width; c++) {
            for (int i = 0; i < size; i++) {
                means.set(i, c, coefficients[c * LINES + i]);
            }
        }
        return means;
    }

    /** Finds the {@link #gradients} and {@link #diagonals} of a column. */
    void turnTo(int column) {
        if (shared.length > 0) {
            System.arraycopy(products, column * LINES, gradients, 0, LINES);
            KERNELS.subtractRows(shared, column * width, width, coefficients, gradients);
            Arrays.fill(diagonals, shared[column * (width + 1)]);
        }
        if (listed != null) {
            listed.correct(column, coefficients, column * LINES, gradients, diagonals);
        }
        for (int o = 0; o < others.length; o++) {
            gradients[others[o]] = residuals[o * stride + column];
            diagonals[others[o]] = grams[o][column * (width + 1)];
        }
    }

    /** For each line, Σ w r (x − r·θ): what is left to explain in the column's direction. */
    double[] gradients() {
        return gradients;
    }

    /** For each line, Σ w E[r²]. */
    double[] diagonals() {
        return diagonals;
    }

    /** Takes a column's new coefficients from a block, in which the first line is at {@code from}. */
    void set(int column, Block block, int from) {
        if (listed != null || others.length > 0) {
            System.arraycopy(block.means(), from, changes, 0, size);
            KERNELS.subtractScaled(1, coefficients, column * LINES, LINES, changes, 0);
        }
        if (listed != null) {
            listed.move(column, changes, 0);
        }
        for (int o = 0; o < others.length; o++) {
            move(o, column, changes[others[o]]);
        }
        System.arraycopy(block.means(), from, coefficients, column * LINES, size);
        System.arraycopy(block.variances(), from, variances, column * LINES, size);
    }

    /**
     * Each line's E[Σ w (x − r·θ)²].
     *
     * @param weights what each line's sums are multiplied by in the gains
     * @param gains receives, by column, what the log likelihood would lose if its coefficients alone were zero
     */
    double[] squaredErrors(double[] weights, double[] gains) {
        double[] errors = new double[size];
        for (int i = 0; i < size; i++) {
            errors[i] = strip.squares(strip.from() + i);
        }
        for (int c = 0; c < width; c++) {
            turnTo(c);
            gains[c] = explain(c * LINES, weights, errors);
        }
        return errors;
    }

    private double explain(int from, double[] weights, double[] errors) {
        double gain = 0;
        for (int i = 0; i < errors.length; i++) {
            double mean = coefficients[from + i];
            double variance = variances[from + i];
            errors[i] -= mean * (products[from + i] + gradients[i]) - variance * diagonals[i];
            gain += weights[i] * (mean * gradients[i] + diagonals[i] * (mean * mean - variance) / 2);
        }
        return gain;
    }

    private void read(int index, double[] values, int row, int[] columns) {
        int line = strip.from() + index;
        for (int c = 0; c < width; c++) {
            coefficients[c * LINES + index] = values[row + columns[c]];
            products[c * LINES + index] = strip.product(line, c);
        }
    }

    private int[] linesOfTheirOwn() {
        int[] found = new int[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (!(strip instanceof StripSums sums && sums.sharesGram(strip.from() + i))) {
                found[count++] = i;
            }
        }
        return Arrays.copyOf(found, count);
    }

    private void share(StripSums sums) {
        shared = sums.completeGram();
        ListedGaps gaps = sums.listedGaps();
        if (!gaps.isEmpty()) {
            listed = gaps;
            for (int c = 0; c < width; c++) {
                gaps.move(c, coefficients, c * LINES);
            }
        }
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
