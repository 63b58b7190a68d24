package org.ngfa.core.internal.inference.tile;

import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/**
 * A pass that expands the view's likelihood.
 *
 * @param packed what the tiles need, which can be sent to where they are
 * @param own the coefficients of the lines that get sums
 * @param correlations those of the light rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record ExpandedPass(EntryOperand packed, Operand own, double[] correlations) implements ViewPass {
    @Override
    public PartialSums sum(TiledView view, int strip, int firstPanel, int endPanel, Kernels kernels) {
        return packed.sum(
                view, strip, firstPanel * TiledView.TILES_PER_PANEL, endPanel * TiledView.TILES_PER_PANEL, kernels);
    }

    @Override
    public Strip strip(int view, int from, PartialSums sums) {
        return new ExpandedSums(view, from, sums, packed.layout, own, correlations);
    }
}
