package org.ngfa.core.internal.tile;

import java.io.Serializable;
import java.util.function.IntPredicate;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.kernel.Kernels;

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
        weighted = gather(operand.mean(), operand, from, rows, true);
        boolean wantsGram = operand.wanted() != Operand.Wanted.PRODUCTS;
        double[] variance = operand.variance();
        double[] unweighted = wantsGram ? gather(operand.mean(), operand, from, rows, false) : NONE;
        plain = gaps ? unweighted : NONE;
        weightedVariance = gaps && wantsGram && variance != null ? gather(variance, operand, from, rows, true) : NONE;
        gram = new double[stride * stride];
        if (wantsGram) {
            kernels.multiplyAdd(weighted, 1, stride, stride, rows, unweighted, 0, stride, gram);
            if (variance != null) {
                addVariances(variance, operand, from, rows);
            }
        }
    }

    /** What it costs to send this panel. */
    public long bytes() {
        return (long) Double.BYTES
                * (weighted.length + weights.length + plain.length + weightedVariance.length + gram.length);
    }

    private double[] gather(double[] source, Operand operand, int from, int rows, boolean weigh) {
        int[] columns = operand.columns();
        double[] packed = new double[weights.length * stride];
        for (int i = 0; i < rows; i++) {
            int row = (from + i) * operand.rowLength();
            double weight = weigh ? weights[i] : 1;
            for (int c = 0; c < columns.length; c++) {
                packed[i * stride + c] = weight * source[row + columns[c]];
            }
        }
        return packed;
    }

    private void addVariances(double[] variance, Operand operand, int from, int rows) {
        int[] columns = operand.columns();
        for (int i = 0; i < rows; i++) {
            int row = (from + i) * operand.rowLength();
            for (int c = 0; c < columns.length; c++) {
                gram[c * stride + c] += weights[i] * variance[row + columns[c]];
            }
        }
    }
}
