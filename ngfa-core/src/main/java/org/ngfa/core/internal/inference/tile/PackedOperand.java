package org.ngfa.core.internal.inference.tile;

import java.util.List;
import java.util.function.IntPredicate;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/**
 * An {@link Operand} as panels, with its Gram matrix over all rows.
 *
 * @param panels in the order of their rows
 * @param wanted which sums the pass needs
 * @param sharedWeight the weight that all rows have, or NaN if they differ
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record PackedOperand(int width, List<Panel> panels, double[] gram, Operand.Wanted wanted, double sharedWeight) {

    /** Packs the operand of a pass that sums over {@code rows} rows of a view with or without scattered gaps. */
    static PackedOperand of(
            Operand operand, int rows, IntPredicate present, boolean gaps, Kernels kernels, Workers workers) {
        int width = operand.width();
        List<Panel> panels = workers.map(
                (rows + Panel.ROWS - 1) / Panel.ROWS,
                p -> new Panel(
                        operand, p * Panel.ROWS, Math.min(Panel.ROWS, rows - p * Panel.ROWS), present, gaps, kernels));
        double[] gram = new double[width * width];
        for (Panel panel : panels) {
            for (int j = 0; j < width; j++) {
                for (int c = 0; c < width; c++) {
                    gram[j * width + c] += panel.gram[Math.min(j, c) * panel.stride + Math.max(j, c)];
                }
            }
        }
        double[] weights = operand.weights();
        return new PackedOperand(width, panels, gram, operand.wanted(), weights == null ? 1 : shared(weights));
    }

    private static double shared(double[] weights) {
        for (double weight : weights) {
            if (weight != weights[0]) {
                return Double.NaN;
            }
        }
        return weights[0];
    }
}
