package org.ngfa.core;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** An immutable sequence of numbers. */
public final class Series {
    private final double[] values;

    private Series(double[] values) {
        this.values = values;
    }

    /** A series with a copy of these values. */
    public static Series of(double... values) {
        return new Series(values.clone());
    }

    /** A series whose element {@code i} is {@code element.applyAsDouble(i)}. */
    public static Series generate(int size, IntToDoubleFunction element) {
        double[] values = new double[size];
        Arrays.setAll(values, element);
        return new Series(values);
    }

    /** The number of elements. */
    public int size() {
        return values.length;
    }

    /** One element, counted from 0. */
    public double get(int index) {
        return values[index];
    }

    /** The elements in order. */
    public DoubleStream stream() {
        return Arrays.stream(values);
    }

    /** A copy of the elements. */
    public double[] toArray() {
        return values.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series series && Arrays.equals(values, series.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return "Series of " + values.length;
    }
}
