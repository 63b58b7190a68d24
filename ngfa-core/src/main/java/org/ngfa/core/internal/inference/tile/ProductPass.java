package org.ngfa.core.internal.inference.tile;

import java.util.function.IntPredicate;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/**
 * A pass that multiplies the view's values themselves.
 *
 * @param axis the lines that get sums
 * @param operand what they are multiplied by
 * @param present which of those lines the view has
 */
public record ProductPass(Axis axis, PackedOperand operand, IntPredicate present) implements ViewPass {
    @Override
    public PartialSums sum(TiledView view, int strip, int firstPanel, int endPanel, Kernels kernels) {
        int mostListed = operand.panels().size() == 1 ? operand.width() / 2 : 0;
        return view.sum(
                axis,
                strip,
                operand.panels().subList(firstPanel, endPanel),
                firstPanel,
                operand.wanted(),
                operand.sharedWeight(),
                mostListed,
                kernels);
    }

    @Override
    public Strip strip(int view, int from, PartialSums sums) {
        return new StripSums(view, from, sums, operand, present);
    }
}
