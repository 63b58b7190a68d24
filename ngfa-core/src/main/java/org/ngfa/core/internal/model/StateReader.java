package org.ngfa.core.internal.model;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ngfa.core.Series;
import org.ngfa.core.TracePoint;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.Rate;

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

    /** The next state of an inclusion prior. */
    public InclusionBelief belief() {
        return new InclusionBelief(list(() -> list(this::rate)), number(), Series.of(array()));
    }

    private Rate rate() {
        double[] parameters = array();
        return parameters.length == 1
                ? Rate.fixed(parameters[0])
                : new Rate.Beta(parameters[0], parameters[1], parameters[2]);
    }
}
