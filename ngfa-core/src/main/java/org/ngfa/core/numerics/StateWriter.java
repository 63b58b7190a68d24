package org.ngfa.core.numerics;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ngfa.core.TracePoint;

/** Writes an engine's state for a checkpoint, as a sequence of doubles that {@link StateReader} reads back in order. */
public final class StateWriter {
    private final List<double[]> parts = new ArrayList<>();

    /** Numbers whose count the reader knows. Whole numbers are exact. */
    public void numbers(double... values) {
        parts.add(values);
    }

    /** An array with its length. It must not change before {@link #toBytes}. */
    public void array(double[] values) {
        numbers(values.length);
        parts.add(values);
    }

    /** A list with its length. */
    public <T> void list(List<T> items, Consumer<T> writeItem) {
        numbers(items.size());
        items.forEach(writeItem);
    }

    /** A trace. */
    public void trace(List<TracePoint> trace) {
        list(trace, point -> numbers(point.iteration(), point.objective(), point.factors()));
    }

    /** All that was written. */
    public byte[] toBytes() {
        long count = parts.stream().mapToLong(part -> part.length).sum();
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(count * Double.BYTES));
        var doubles = bytes.asDoubleBuffer();
        parts.forEach(doubles::put);
        return bytes.array();
    }
}
