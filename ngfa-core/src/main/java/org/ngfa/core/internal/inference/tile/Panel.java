package org.ngfa.core.internal.inference.tile;

import java.io.Serializable;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/** Up to {@link #ROWS} consecutive rows of an {@link Operand}, weighted and padded as the kernels want them. */
public final class Panel implements Serializable {
    /** Few enough for a panel to stay in the cache, and a whole number of tiles. */
    public static final int ROWS = 8 * TiledView.SIDE;

    private static final long serialVersionUID = 1L;
    private static final double[] NONE = new double[0];

    final int stride;
    final double[] weighted;
    final double[] weights;

    /** Both empty unless the Gram matrix must be corrected for missing entries. */
    final double[] plain;

    final double[] weightedVariance;

    /** Σ weight · E[row rowᵀ], stride × stride. */
    final double[] gram;

    /** Packs rows from {@code from} on. A row that is not {@code present} gets weight 0. */
    public Panel(Operand operand, int from, int rows, IntPredicate present, boolean gaps, Kernels kernels) {
        stride = Kernels.padded(operand.width());
        weights = new double[Kernels.padded(rows)];
        double[] given = operand.weights();
        for (int i = 0; i < rows; i++) {
            weights[i] = !present.test(from + i) ? 0 : given == null ? 1 : given[from + i];
        }
        double[] means = gather(operand.mean(), operand, from, rows);
        weighted = weigh(means, kernels);
        boolean wantsGram = operand.wanted() != Operand.Wanted.PRODUCTS;
        double[] variance = operand.variance();
        double[] variances = wantsGram && variance != null ? gather(variance, operand, from, rows) : NONE;
        plain = gaps && wantsGram ? means : NONE;
        weightedVariance = gaps && variances.length > 0 ? weigh(variances, kernels) : NONE;
        gram = new double[stride * stride];
        if (wantsGram) {
            kernels.multiplyAdd(weighted, 1, stride, stride, rows, means, 0, stride, gram);
        }
        if (variances.length > 0) {
            addVariances(variances, kernels);
        }
    }

    /** What it costs to send this panel. */
    public long bytes() {
        return (long) Double.BYTES
                * (weighted.length + weights.length + plain.length + weightedVariance.length + gram.length);
    }

    /** Adds the upper triangle of Σ weight · row rowᵀ, and then Σ weight · variance, of the rows that start at offsets. */
    void addOuterProducts(int[] offsets, int count, Kernels kernels, double[] out) {
        kernels.gatherOuter(weighted, plain, offsets, count, stride, out, 0);
        for (int i = 0; i < count && weightedVariance.length > 0; i++) {
            kernels.subtractScaled(-1, weightedVariance, offsets[i], stride, out, stride * stride);
        }
    }

    private double[] gather(double[] source, Operand operand, int from, int rows) {
        int[] columns = operand.columns();
        boolean inOrder = IntStream.range(0, columns.length).allMatch(c -> columns[c] == c);
        double[] packed = new double[weights.length * stride];
        for (int i = 0; i < rows; i++) {
            int row = (from + i) * operand.rowLength();
            if (inOrder) {
                System.arraycopy(source, row, packed, i * stride, columns.length);
            } else {
                pick(source, row, columns, packed, i * stride);
            }
        }
        return packed;
    }

    private static void pick(double[] source, int row, int[] columns, double[] target, int at) {
        for (int c = 0; c < columns.length; c++) {
            target[at + c] = source[row + columns[c]];
        }
    }

    private double[] weigh(double[] packed, Kernels kernels) {
        double[] product = new double[packed.length];
        for (int i = 0; i < weights.length; i++) {
            kernels.subtractScaled(-weights[i], packed, i * stride, stride, product, i * stride);
        }
        return product;
    }

    private void addVariances(double[] variances, Kernels kernels) {
        double[] sums = new double[stride];
        for (int i = 0; i < weights.length; i++) {
            kernels.subtractScaled(-weights[i], variances, i * stride, stride, sums, 0);
        }
        for (int c = 0; c < stride; c++) {
            gram[c * stride + c] += sums[c];
        }
    }
}
