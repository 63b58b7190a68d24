package org.ngfa.core.internal.inference.tile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/**
 * The rows of an operand whose outer products an approximate expansion sums exactly: those of most leverage, such as
 * marker genes and rare cells, which give a line correlations of its own. Their number falls with the columns, so that
 * the cost stays linear in those.
 *
 * @param rows a bit for each
 * @param correlations of the operand's columns over the other rows, under its weights; 0 for a constant column
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
record HeavyRows(BitSet rows, double[] correlations) {
    /** The share of rows that are heavy is this over the number of columns. */
    private static final double SHARE = 4;

    /** So few rows cost little, and have no typical correlations. */
    private static final int LEAST = 128;

    static HeavyRows of(Operand operand, Expansion.Kind kind, IntPredicate present, Kernels kernels, Workers workers) {
        int count = operand.mean().length / operand.rowLength();
        BitSet heavy = new BitSet();
        if (kind != Expansion.Kind.APPROXIMATE) {
            heavy.set(0, count);
            return new HeavyRows(heavy, new double[0]);
        }
        double[] given = operand.weights();
        double[] weights = IntStream.range(0, count)
                .mapToDouble(row -> !present.test(row) ? 0 : given == null ? 1 : given[row])
                .toArray();
        double[] leverages = leverages(operand, weights);
        double[] sorted = leverages.clone();
        Arrays.sort(sorted);
        double least = sorted[(int) Math.max(count - Math.max(SHARE * count / operand.width(), LEAST), 0)];
        IntStream.range(0, count).filter(row -> leverages[row] >= least).forEach(heavy::set);
        heavy.stream().forEach(row -> weights[row] = 0);
        double[] gram = PackedOperand.of(operand, count, row -> weights[row] > 0, false, kernels, workers)
                .gram();
        return new HeavyRows(
                heavy,
                correlations(
                        gram, means(operand, weights), Arrays.stream(weights).sum()));
    }

    /** Each row's share of every column's weighted sum of squares, added up. */
    private static double[] leverages(Operand operand, double[] weights) {
        double[] totals = new double[operand.width()];
        Arrays.fill(totals, Double.MIN_NORMAL);
        for (int row = 0; row < weights.length; row++) {
            for (int c = 0; c < totals.length; c++) {
                totals[c] += weights[row] * operand.mean(row, c) * operand.mean(row, c);
            }
        }
        double[] leverages = new double[weights.length];
        for (int row = 0; row < weights.length; row++) {
            for (int c = 0; c < totals.length; c++) {
                leverages[row] += weights[row] * operand.mean(row, c) * operand.mean(row, c) / totals[c];
            }
        }
        return leverages;
    }

    private static double[] means(Operand operand, double[] weights) {
        double total = Arrays.stream(weights).sum() + Double.MIN_NORMAL;
        double[] means = new double[operand.width()];
        for (int row = 0; row < weights.length; row++) {
            for (int c = 0; c < means.length; c++) {
                means[c] += weights[row] / total * operand.mean(row, c);
            }
        }
        return means;
    }

    private static double[] correlations(double[] gram, double[] means, double total) {
        int width = means.length;
        double[] inverseSpreads = new double[width];
        for (int c = 0; c < width; c++) {
            double square = gram[c * (width + 1)] - total * means[c] * means[c];
            inverseSpreads[c] = square > 1e-10 * gram[c * (width + 1)] + Double.MIN_NORMAL ? 1 / Math.sqrt(square) : 0;
        }
        double[] correlations = new double[gram.length];
        Arrays.setAll(
                correlations,
                i -> (gram[i] - total * means[i / width] * means[i % width])
                        * inverseSpreads[i / width]
                        * inverseSpreads[i % width]);
        return correlations;
    }
}
