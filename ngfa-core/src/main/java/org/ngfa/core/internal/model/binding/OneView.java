package org.ngfa.core.internal.model.binding;

import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Strip;

/** Passes in which only one view is of interest. The others are multiplied by a column of zeros. */
public final class OneView {
    private OneView() {}

    /** Hands each line of the view to the task, with its strip. Several lines can be at work at a time. */
    public static void pass(Passes data, int view, boolean bySample, Operand operand, ObjIntConsumer<Strip> task) {
        List<Operand> operands = IntStream.range(0, data.views().size())
                .mapToObj(m -> m == view
                        ? operand
                        : zeros(
                                bySample
                                        ? data.views().get(m).size()
                                        : data.samples().size()))
                .toList();
        Function<Strip, Integer> lines = strip -> {
            for (int line = strip.from(); strip.view() == view && line < strip.to(); line++) {
                task.accept(strip, line);
            }
            return strip.view();
        };
        if (bySample) {
            data.forSamples(operands, strips -> lines.apply(strips.get(view)));
        } else {
            data.forFeatures(operands, lines);
        }
    }

    public static Operand zeros(int rows) {
        return Operand.of(new double[rows], 1, Operand.Wanted.PRODUCTS);
    }
}
