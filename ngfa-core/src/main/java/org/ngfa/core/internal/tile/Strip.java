package org.ngfa.core.internal.tile;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * What the data say about up to 64 consecutive lines of one view. With the operand's rows rᵢ and weights wᵢ, and sums
 * over a line's observed cells xᵢ alone, these are Σ wᵢ xᵢ E[rᵢ], Σ wᵢ E[rᵢ rᵢᵀ] and Σ wᵢ xᵢ². Lines are numbered as in
 * the view. For one thread at a time.
 */
public final class Strip {
    private final int view;
    private final int from;
    private final PartialSums sums;
    private final int width;
    private final double[] completeGram;
    private final IntPredicate present;
    private double[] scratch = new double[0];

    /** The strip that starts at line {@code from}, from its sums over the whole other axis. */
    public Strip(int view, int from, PartialSums sums, PackedOperand operand, IntPredicate present) {
        this.view = view;
        this.from = from;
        this.sums = sums;
        this.width = operand.width();
        this.completeGram = operand.gram();
        this.present = present;
    }

    /** The index of the view. */
    public int view() {
        return view;
    }

    /** The first line. */
    public int from() {
        return from;
    }

    /** The line after the last. */
    public int to() {
        return from + sums.lines;
    }

    /** Σ wᵢ xᵢ E[rᵢ] in one of the operand's columns. */
    public double product(int line, int column) {
        return sums.products[(line - from) * sums.stride + column];
    }

    /** Σ wᵢ xᵢ². */
    public double squares(int line) {
        return sums.squares[line - from];
    }

    /** Whether the line has no missing cell, so that its {@link #gram} is that of every other such line. */
    public boolean isComplete(int line) {
        return sums.gaps[line - from].length == 0 && present.test(line);
    }

    /** Σ wᵢ E[rᵢ rᵢᵀ], flat and symmetric. Not to be changed, and valid until the next call. */
    public double[] gram(int line) {
        if (isComplete(line)) {
            return completeGram;
        }
        if (scratch.length == 0) {
            scratch = new double[width * width];
        }
        if (present.test(line)) {
            subtract(sums.gaps[line - from]);
        } else {
            Arrays.fill(scratch, 0);
        }
        return scratch;
    }

    private void subtract(double[] gaps) {
        int stride = sums.stride;
        for (int j = 0; j < width; j++) {
            double diagonal = completeGram[j * width + j] - gaps[j * stride + j] - gaps[stride * stride + j];
            scratch[j * width + j] = Math.max(diagonal, 0);
            for (int c = j + 1; c < width; c++) {
                double value = completeGram[j * width + c] - gaps[j * stride + c];
                scratch[j * width + c] = value;
                scratch[c * width + j] = value;
            }
        }
    }
}
