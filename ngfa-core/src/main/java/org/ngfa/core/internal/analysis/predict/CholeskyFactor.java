package org.ngfa.core.internal.analysis.predict;

import java.util.Arrays;

/**
 * A precision matrix as UᵀU, with U upper triangular. Matrices are flat. Every sample of a prediction needs several of these, so the
 * work is in sums of whole rows, which the compiler vectorises; ojAlgo's decomposition took a third of a small analysis.
 */
public final class CholeskyFactor {
    /** Rows are short, so starting a loop costs as much as running it. One loop therefore takes this many. */
    private static final int TOGETHER = 4;

    private final double[][] upper;

    /** Factors {@code matrix}, with {@code ridge} added to its diagonal. */
    CholeskyFactor(double[] matrix, int size, double ridge) {
        upper = new double[size][];
        double[] weights = new double[size];
        for (int i = 0; i < size; i++) {
            double[] row = Arrays.copyOfRange(matrix, i * size, (i + 1) * size);
            row[i] += ridge;
            for (int above = 0; above < i; above++) {
                weights[above] = upper[above][i];
            }
            subtractRows(weights, upper, 0, i, row, i, size);
            if (!(row[i] > 0)) {
                throw new ArithmeticException("A precision matrix is not positive definite.");
            }
            scale(1 / Math.sqrt(row[i]), row, i, size);
            upper[i] = row;
        }
    }

    /** Solves UᵀU·X = I for the lower triangle of X, first through Uᵀ and then through U. */
    public static double[] inverse(double[] matrix, int size) {
        double[][] upper = new CholeskyFactor(matrix, size, 0).upper;
        double[][] lower = new double[size][size];
        double[] weights = new double[size];
        for (int i = 0; i < size; i++) {
            lower[i][i] = 1;
            for (int above = 0; above < i; above++) {
                weights[above] = upper[above][i];
            }
            for (int first = 0; first < i; first += TOGETHER) {
                int end = Math.min(first + TOGETHER, i);
                subtractRows(weights, lower, first, end, lower[i], 0, end);
            }
            scale(1 / upper[i][i], lower[i], 0, i + 1);
        }
        double[] inverse = new double[size * size];
        for (int i = size - 1; i >= 0; i--) {
            subtractRows(upper[i], lower, i + 1, size, lower[i], 0, i + 1);
            scale(1 / upper[i][i], lower[i], 0, i + 1);
            for (int j = 0; j <= i; j++) {
                inverse[i * size + j] = lower[i][j];
                inverse[j * size + i] = lower[i][j];
            }
        }
        return inverse;
    }

    double[] solve(double[] right) {
        double[] solution = right.clone();
        for (int i = 0; i < upper.length; i++) {
            solution[i] /= upper[i][i];
            subtract(solution[i], upper[i], solution, i + 1, upper.length);
        }
        for (int i = upper.length - 1; i >= 0; i--) {
            double rest = solution[i];
            for (int j = i + 1; j < upper.length; j++) {
                rest -= upper[i][j] * solution[j];
            }
            solution[i] = rest / upper[i][i];
        }
        return solution;
    }

    /** Subtracts the rows from {@code first} to before {@code end}, each times its weight, in the columns {@code from} to before {@code to}. */
    private static void subtractRows(
            double[] weights, double[][] rows, int first, int end, double[] target, int from, int to) {
        int next = first;
        for (; next + TOGETHER <= end; next += TOGETHER) {
            double[] a = rows[next];
            double[] b = rows[next + 1];
            double[] c = rows[next + 2];
            double[] d = rows[next + 3];
            double ofA = weights[next];
            double ofB = weights[next + 1];
            double ofC = weights[next + 2];
            double ofD = weights[next + 3];
            for (int j = from; j < to; j++) {
                target[j] = target[j] - ofA * a[j] - ofB * b[j] - ofC * c[j] - ofD * d[j];
            }
        }
        for (; next < end; next++) {
            subtract(weights[next], rows[next], target, from, to);
        }
    }

    private static void subtract(double weight, double[] row, double[] target, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] -= weight * row[j];
        }
    }

    private static void scale(double factor, double[] row, int from, int to) {
        for (int j = from; j < to; j++) {
            row[j] *= factor;
        }
    }
}
