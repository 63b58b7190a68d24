package org.ngfa.core.internal.inference.tile;

import java.util.function.IntPredicate;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;

/** A strip from the sums over its tiles. A line's Gram matrix is the complete one less the share of its missing values. */
public final class StripSums implements Strip {
    private final int view;
    private final int from;
    private final PartialSums sums;
    private final int width;
    private final double[] completeGram;
    private final Panel firstPanel;
    private final IntPredicate present;
    private final double[][] grams;
    private double[] absent = new double[0];

    /** The strip that starts at line {@code from}, from its sums over the whole other axis. */
    public StripSums(int view, int from, PartialSums sums, PackedOperand operand, IntPredicate present) {
        this.view = view;
        this.from = from;
        this.sums = sums;
        this.width = operand.width();
        this.completeGram = operand.gram();
        this.firstPanel = operand.panels().get(0);
        this.present = present;
        this.grams = new double[sums.lines][];
    }

    @Override
    public int view() {
        return view;
    }

    @Override
    public int from() {
        return from;
    }

    @Override
    public int to() {
        return from + sums.lines;
    }

    @Override
    public double product(int line, int column) {
        return sums.products[(line - from) * sums.stride + column];
    }

    @Override
    public double squares(int line) {
        return sums.squares[line - from];
    }

    @Override
    public boolean isComplete(int line) {
        return sharesGram(line) && sums.listed[line - from].length == 0;
    }

    /** Whether the line's Gram matrix is the complete one, but for its {@link #listedGaps}. */
    public boolean sharesGram(int line) {
        return sums.gaps[line - from].length == 0 && present.test(line);
    }

    /** The Gram matrix of a line that lacks nothing. */
    public double[] completeGram() {
        return completeGram;
    }

    /** The missing entries of the lines that lack few. */
    public ListedGaps listedGaps() {
        return new ListedGaps(firstPanel, sums.listed);
    }

    /**
     * Adds the product of some rows of a line's Gram matrix, from {@code firstRow} on, with their coefficients. Only as
     * many columns as there are sums are taken, and they lie before those rows.
     */
    public void addGramProduct(int line, int firstRow, double[] coefficients, double[] out) {
        double[] gram = sharesGram(line) ? completeGram : gram(line);
        for (int j = 0; j < coefficients.length; j++) {
            for (int c = 0; c < out.length; c++) {
                out[c] += coefficients[j] * gram[(firstRow + j) * width + c];
            }
        }
        for (int row : sums.listed[line - from]) {
            double fitted = 0;
            for (int j = 0; j < coefficients.length; j++) {
                fitted += coefficients[j] * firstPanel.plain[row + firstRow + j];
            }
            for (int c = 0; c < out.length; c++) {
                out[c] -= fitted * firstPanel.weighted[row + c];
            }
        }
    }

    @Override
    public double[] gram(int line) {
        if (isComplete(line)) {
            return completeGram;
        }
        if (!present.test(line)) {
            absent = absent.length > 0 ? absent : new double[width * width];
            return absent;
        }
        if (grams[line - from] == null) {
            grams[line - from] = new double[width * width];
            subtract(gaps(line - from), grams[line - from]);
        }
        return grams[line - from];
    }

    private double[] gaps(int index) {
        int[] listed = sums.listed[index];
        if (listed.length == 0) {
            return sums.gaps[index];
        }
        double[] gaps = new double[(sums.stride + 1) * sums.stride];
        firstPanel.addOuterProducts(listed, listed.length, KernelChoice.best(), gaps);
        return gaps;
    }

    private void subtract(double[] gaps, double[] gram) {
        int stride = sums.stride;
        for (int j = 0; j < width; j++) {
            double diagonal = completeGram[j * width + j] - gaps[j * stride + j] - gaps[stride * stride + j];
            gram[j * width + j] = Math.max(diagonal, 0);
            for (int c = j + 1; c < width; c++) {
                double value = completeGram[j * width + c] - gaps[j * stride + c];
                gram[j * width + c] = value;
                gram[c * width + j] = value;
            }
        }
    }
}
