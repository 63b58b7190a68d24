package org.ngfa.metrics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;

/** Pearson correlations between the columns of two matrices. */
final class Correlations {
    private Correlations() {}

    /** A row for each column of {@code first}; 0 where either column is constant. */
    static double[][] between(Matrix first, Matrix second) {
        requireSameFeatures(first, second);
        double[][] others = unitColumns(second);
        return Arrays.stream(unitColumns(first))
                .map(column -> Arrays.stream(others)
                        .mapToDouble(other -> dot(column, other))
                        .toArray())
                .toArray(double[][]::new);
    }

    static void requireSameFeatures(Matrix first, Matrix second) {
        if (first.rows() != second.rows()) {
            throw new IllegalArgumentException(
                    "The loadings are of " + first.rows() + " and of " + second.rows() + " features.");
        }
    }

    static boolean varies(double[] values) {
        return Arrays.stream(values).anyMatch(value -> value != values[0]);
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    private static double[][] unitColumns(Matrix matrix) {
        return IntStream.range(0, matrix.columns())
                .mapToObj(k -> unit(matrix.column(k)))
                .toArray(double[][]::new);
    }

    private static double[] unit(double[] values) {
        if (!varies(values)) {
            return new double[values.length];
        }
        // Dividing by the largest value first keeps the squares in range in any units.
        double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
        double mean = Arrays.stream(values).map(x -> x / largest).average().orElseThrow();
        double[] centred = Arrays.stream(values).map(x -> x / largest - mean).toArray();
        double length = Math.sqrt(dot(centred, centred));
        return Arrays.stream(centred).map(x -> x / length).toArray();
    }
}
