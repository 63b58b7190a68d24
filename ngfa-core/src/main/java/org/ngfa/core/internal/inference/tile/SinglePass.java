package org.ngfa.core.internal.inference.tile;

import java.util.List;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.model.entries.SingleCounts;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/**
 * A pass that expands a likelihood of counts in single precision.
 *
 * @param rank the columns of which η is the product
 * @param own the coefficients of the lines that get sums
 * @param correlations those of the light rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
record SinglePass(
        Axis axis,
        EntryLayout layout,
        SingleCounts counts,
        int rank,
        List<SinglePanel> samples,
        List<SinglePanel> features,
        Operand own,
        double[] correlations)
        implements ViewPass {
    /** Whether an expansion of this kind and likelihood can be made so. */
    static boolean serves(Expansion expansion, Kernels kernels) {
        return expansion.kind() != Expansion.Kind.HISTOGRAM
                && expansion.kind() != Expansion.Kind.DRAWN
                && SingleCounts.of(expansion.likelihood()).isPresent()
                && kernels.single().isPresent();
    }

    static SinglePass of(
            Operand operand, Expansion expansion, Axis axis, HeavyRows heavy, ViewOutline view, Workers workers) {
        EntryPanels panels = new EntryPanels(operand, expansion, axis, heavy.rows(), view);
        return new SinglePass(
                axis,
                panels.layout(),
                SingleCounts.of(expansion.likelihood()).orElseThrow(),
                expansion.scores().width(),
                panels.along(Axis.SAMPLES, SinglePanel::of, workers),
                panels.along(Axis.FEATURES, SinglePanel::of, workers),
                axis == Axis.SAMPLES ? expansion.scores() : expansion.loadings(),
                heavy.correlations());
    }

    @Override
    public PartialSums sum(TiledView view, int strip, int firstPanel, int endPanel, Kernels kernels) {
        return new SingleScan(this, view, strip, kernels.single().orElseThrow())
                .over(
                        firstPanel * TiledView.TILES_PER_PANEL,
                        Math.min(endPanel * TiledView.TILES_PER_PANEL, view.strips(axis.other())));
    }

    @Override
    public Strip strip(int view, int from, PartialSums sums) {
        return new ExpandedSums(view, from, sums, layout, own, correlations);
    }

    /** An {@link EntryPanel} in single precision. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    record SinglePanel(
            float[] means,
            float[] spreads,
            float[] parameters,
            long absent,
            float[] gradients,
            float[] moments,
            int[] heavy,
            float[] triangles) {
        /** Smaller numbers become 0. Their products would lie below the normal range, where a processor may be a hundred times slower. */
        private static final double LEAST = 1e-15;

        static SinglePanel of(EntryPanel panel) {
            EntryPanel.Multiplicands summed = panel.summed();
            return new SinglePanel(
                    narrowed(panel.means()),
                    narrowed(panel.spreads()),
                    narrowed(panel.parameters()),
                    panel.absent(),
                    narrowed(summed.gradients()),
                    narrowed(summed.moments()),
                    summed.heavy(),
                    narrowed(summed.triangles()));
        }

        private static float[] narrowed(double[] values) {
            float[] narrowed = new float[values.length];
            for (int i = 0; i < values.length; i++) {
                narrowed[i] = Math.abs(values[i]) < LEAST ? 0 : (float) values[i];
            }
            return narrowed;
        }
    }
}
