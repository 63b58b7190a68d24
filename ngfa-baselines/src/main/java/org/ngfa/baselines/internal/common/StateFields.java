package org.ngfa.baselines.internal.common;

import java.nio.BufferUnderflowException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ngfa.core.InputException;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;

/**
 * Lets a class list its checkpointed fields once, as {@code field = state.sync(field)}, so that writing and reading
 * cannot drift apart. Over a {@link StateWriter} each value comes back as it is, over a {@link StateReader} as it was
 * saved.
 */
public final class StateFields {
    private static final int VERSION = 1;
    private static final String UNUSABLE =
            "The checkpoint is damaged, or comes from another version. Start the fit afresh.";

    private final UnaryOperator<double[]> arrays;
    private final UnaryOperator<List<double[]>> lists;

    private StateFields(UnaryOperator<double[]> arrays, UnaryOperator<List<double[]>> lists) {
        this.arrays = arrays;
        this.lists = lists;
    }

    public static byte[] write(Consumer<StateFields> fields) {
        StateWriter out = new StateWriter();
        out.numbers(VERSION);
        fields.accept(new StateFields(
                values -> {
                    out.array(values);
                    return values;
                },
                rows -> {
                    out.list(rows, out::array);
                    return rows;
                }));
        return out.toBytes();
    }

    public static void read(byte[] saved, Consumer<StateFields> fields) {
        StateReader in = new StateReader(saved);
        try {
            if (in.integer() == VERSION) {
                fields.accept(new StateFields(values -> in.array(), rows -> in.list(in::array)));
                if (in.isAtEnd()) {
                    return;
                }
            }
        } catch (BufferUnderflowException cutShort) {
            throw new InputException(UNUSABLE, cutShort);
        }
        throw new InputException(UNUSABLE);
    }

    public double[] sync(double[] values) {
        return arrays.apply(values);
    }

    public double[][] sync(double[][] rows) {
        return lists.apply(List.of(rows)).toArray(double[][]::new);
    }

    public double sync(double value) {
        return sync(new double[] {value})[0];
    }

    public int sync(int value) {
        return (int) sync((double) value);
    }
}
