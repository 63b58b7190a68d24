package org.ngfa.core.internal.tile;

import java.util.List;
import java.util.function.IntPredicate;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.kernel.Kernels;
import org.ngfa.core.internal.math.Workers;

/** An {@link Operand} as panels, with its Gram matrix over all rows. */
public final class PackedOperand {
    private final int width;
    private final List<Panel> panels;
    private final double[] gram;
    private final Operand.Wanted wanted;
    private final double sharedWeight;

    /** Packs the operand of a pass that sums over {@code rows} rows of a view with or without scattered gaps. */
    public PackedOperand(
            Operand operand, int rows, IntPredicate present, boolean gaps, Kernels kernels, Workers workers) {
        width = operand.width();
        wanted = operand.wanted();
        panels = workers.map(
                (rows + Panel.ROWS - 1) / Panel.ROWS,
                p -> new Panel(
                        operand, p * Panel.ROWS, Math.min(Panel.ROWS, rows - p * Panel.ROWS), present, gaps, kernels));
        gram = new double[width * width];
        for (Panel panel : panels) {
            for (int j = 0; j < width; j++) {
                for (int c = 0; c < width; c++) {
                    gram[j * width + c] += panel.gram[Math.min(j, c) * panel.stride + Math.max(j, c)];
                }
            }
        }
        double[] weights = operand.weights();
        sharedWeight = weights == null ? 1 : shared(weights);
    }

    /** The panels, in the order of their rows. */
    public List<Panel> panels() {
        return panels;
    }

    /** Which sums the pass needs. */
    public Operand.Wanted wanted() {
        return wanted;
    }

    /** The weight that all rows have, or NaN if they differ. */
    public double sharedWeight() {
        return sharedWeight;
    }

    int width() {
        return width;
    }

    double[] gram() {
        return gram;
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
