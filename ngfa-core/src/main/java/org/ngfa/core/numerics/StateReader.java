package org.ngfa.core.numerics;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ngfa.core.TracePoint;

/** Reads what a {@link StateWriter} wrote, in the same order. */
public final class StateReader {
    private final DoubleBuffer values;

    /** Reads these bytes. */
    public StateReader(byte[] bytes) {
        values = ByteBuffer.wrap(bytes).asDoubleBuffer();
    }

    /** The next number. */
    public double number() {
        return values.get();
    }

    /** The next number, which is whole. */
    public int integer() {
        return (int) values.get();
    }

    /** The next array. */
    public double[] array() {
        double[] array = new double[integer()];
        values.get(array);
        return array;
    }

    /** The next list. */
    public <T> List<T> list(Supplier<T> readItem) {
        List<T> items = new ArrayList<>();
        for (int left = integer(); left > 0; left--) {
            items.add(readItem.get());
        }
        return items;
    }

    /** The next trace. */
    public List<TracePoint> trace() {
        return list(() -> new TracePoint(integer(), number(), integer()));
    }
}
