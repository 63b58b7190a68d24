package org.ngfa.core.internal.inference.tile;

import java.util.function.IntPredicate;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/** One view's side of a pass, packed for the kernels: how to sum a strip over some panels, and how to read the sums. */
public interface ViewPass {
    /** Packs an operand for a pass in which the lines of {@code axis} get sums. */
    static ViewPass of(Operand operand, Axis axis, ViewOutline view, Kernels kernels, Workers workers) {
        IntPredicate present = view.present();
        Expansion expansion = operand.expansion();
        if (expansion != null) {
            boolean bySample = axis == Axis.SAMPLES;
            HeavyRows heavy =
                    HeavyRows.of(operand, expansion.kind(), bySample ? line -> true : present, kernels, workers);
            if (view.single() && SinglePass.serves(expansion, kernels)) {
                return SinglePass.of(operand, expansion, axis, heavy, view, workers);
            }
            return new ExpandedPass(
                    EntryOperand.of(operand, expansion, axis, heavy.rows(), view, workers),
                    bySample ? expansion.scores() : expansion.loadings(),
                    heavy.correlations());
        }
        return axis == Axis.SAMPLES
                ? new ProductPass(
                        axis,
                        PackedOperand.of(operand, view.features(), line -> true, view.gaps(), kernels, workers),
                        present)
                : new ProductPass(
                        axis,
                        PackedOperand.of(operand, view.samples(), present, view.gaps(), kernels, workers),
                        line -> true);
    }

    /** The sums of a strip of the view over the panels from {@code firstPanel} to before {@code endPanel}. */
    PartialSums sum(TiledView view, int strip, int firstPanel, int endPanel, Kernels kernels);

    /** The strip that starts at line {@code from}, from its sums over all panels. */
    Strip strip(int view, int from, PartialSums sums);
}
