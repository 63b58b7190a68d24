package org.ngfa.core.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Sums and products of factor × factor matrices, flat and row-major. */
public final class SquareMatrices {
    private SquareMatrices() {}

    /** The identity. */
    public static double[] identity(int size) {
        return IntStream.range(0, size * size)
                .mapToDouble(i -> i % (size + 1) == 0 ? 1 : 0)
                .toArray();
    }

    /** The sum of one or more, in their order. */
    public static double[] sum(List<double[]> parts) {
        double[] total = new double[parts.get(0).length];
        parts.forEach(part -> Arrays.setAll(total, i -> total[i] + part[i]));
        return total;
    }

    /** The product of two of one size. */
    public static double[] times(double[] left, double[] right) {
        int size = size(left);
        double[] product = new double[left.length];
        for (int i = 0; i < size; i++) {
            for (int l = 0; l < size; l++) {
                for (int j = 0; j < size; j++) {
                    product[i * size + j] += left[i * size + l] * right[l * size + j];
                }
            }
        }
        return product;
    }

    static double[] transpose(double[] square) {
        int size = size(square);
        double[] transposed = new double[square.length];
        Arrays.setAll(transposed, i -> square[i % size * size + i / size]);
        return transposed;
    }

    private static int size(double[] square) {
        return (int) Math.round(Math.sqrt(square.length));
    }
}
