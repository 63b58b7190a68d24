package org.ngfa.core.numerics;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ngfa.core.TracePoint;

/** Reads what a {@link StateWriter} wrote, in the same order. Bytes that end too soon give a {@link BufferUnderflowException}. */
public final class StateReader {
    private final ByteBuffer values;

    /** The baselines of release 1.0.0 wrote whole numbers in 32 bits, and began with a 1. */
    private final boolean narrowIntegers;

    /** Reads these bytes. */
    public StateReader(byte[] bytes) {
        values = ByteBuffer.wrap(bytes);
        narrowIntegers = bytes.length >= Integer.BYTES && values.getInt(0) == 1;
    }

    /** The next number. */
    public double number() {
        return values.getDouble();
    }

    /** The next number, which is whole. */
    public int integer() {
        return narrowIntegers ? values.getInt() : (int) values.getDouble();
    }

    /** The next array. */
    public double[] array() {
        double[] array = new double[length()];
        Arrays.setAll(array, i -> number());
        return array;
    }

    /** Whether all that was written has been read. */
    public boolean isAtEnd() {
        return !values.hasRemaining();
    }

    /** The next list. */
    public <T> List<T> list(Supplier<T> readItem) {
        List<T> items = new ArrayList<>();
        for (int left = length(); left > 0; left--) {
            items.add(readItem.get());
        }
        return items;
    }

    /** The next trace. */
    public List<TracePoint> trace() {
        return list(() -> new TracePoint(integer(), number(), integer()));
    }

    private int length() {
        int length = integer();
        if (length < 0 || length > values.remaining()) {
            throw new BufferUnderflowException();
        }
        return length;
    }
}
