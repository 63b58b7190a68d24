package org.ngfa.core.numerics;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sums and products of arrays, in loops that the compiler vectorises and that allocate nothing. */
public final class Vectors {
    private Vectors() {}

    /** An array of one value. */
    public static double[] filled(int length, double value) {
        double[] row = new double[length];
        Arrays.fill(row, value);
        return row;
    }

    /** The indices below {@code count} that pass a test. */
    public static int[] where(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).toArray();
    }

    /** The entries at these indices. */
    public static double[] select(double[] row, int[] kept) {
        return Arrays.stream(kept).mapToDouble(k -> row[k]).toArray();
    }

    /** Adds weight·row to {@code target}. */
    public static void add(double[] target, double weight, double[] row) {
        for (int i = 0; i < target.length; i++) {
            target[i] += weight * row[i];
        }
    }

    /** The inner product. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    /** The inner product of the first {@code length} entries. */
    public static double dot(double[] a, double[] b, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < length; i++) {
            first += a[i] * b[i];
        }
        return first + second + third + fourth;
    }
}
