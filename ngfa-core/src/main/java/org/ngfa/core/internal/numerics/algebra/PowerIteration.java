package org.ngfa.core.internal.numerics.algebra;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ngfa.core.numerics.Vectors;

/**
 * Finds the leading left singular vectors of a matrix A by multiplying a probe by A and Aᵀ in turn. With a random probe
 * of several columns this is the first stage of a randomised SVD (Halko, Martinsson and Tropp 2011).
 */
public final class PowerIteration {
    private PowerIteration() {}

    /**
     * A matrix that is known by its products with blocks of columns, of type T.
     *
     * @param orthonormal gives orthonormal columns with the span of a product by A, so that they do not all turn into one
     */
    public record Operator<T>(UnaryOperator<T> times, UnaryOperator<T> transposeTimes, UnaryOperator<T> orthonormal) {}

    /** A left singular vector of unit length, and its squared singular value. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Leading(double[] direction, double variance) {}

    /** The last of so many products by A. Its columns span about the leading left singular vectors. */
    public static <T> T image(Operator<T> matrix, T probe, int steps) {
        T image = matrix.times().apply(probe);
        for (int step = 1; step < steps; step++) {
            T basis = matrix.orthonormal().apply(image);
            image = matrix.times().apply(matrix.transposeTimes().apply(basis));
        }
        return image;
    }

    /** The first singular vector of these columns after two or more steps, from a probe with a weight for each column. */
    public static Leading first(List<double[]> columns, double[] probe, int steps) {
        Operator<double[]> matrix = new Operator<>(
                weights -> {
                    double[] sum = new double[columns.get(0).length];
                    for (int c = 0; c < weights.length; c++) {
                        Vectors.add(sum, weights[c], columns.get(c));
                    }
                    return sum;
                },
                unit -> columns.stream()
                        .mapToDouble(column -> Vectors.dot(column, unit))
                        .toArray(),
                image -> {
                    normalise(image);
                    return image;
                });
        double[] direction = image(matrix, probe, steps);
        return new Leading(direction, normalise(direction));
    }

    /** Scales a vector to unit length, and returns its length before. A vector of zeros stays as it is. */
    public static double normalise(double[] vector) {
        double length = Math.sqrt(Vectors.dot(vector, vector));
        for (int i = 0; length > 0 && i < vector.length; i++) {
            vector[i] /= length;
        }
        return length;
    }
}
