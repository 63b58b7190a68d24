package org.ngfa.baselines;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tables with a row for each factor. The loops run along the rows, where the compiler vectorises them. */
final class Rows {
    private Rows() {}

    static double[] filled(int length, double value) {
        double[] row = new double[length];
        Arrays.fill(row, value);
        return row;
    }

    static double[][] normal(int rows, int length, Variates random) {
        double[][] table = new double[rows][length];
        for (double[] row : table) {
            Arrays.setAll(row, i -> random.normal());
        }
        return table;
    }

    static double[][] copy(double[][] table) {
        return Arrays.stream(table).map(double[]::clone).toArray(double[][]::new);
    }

    /** The factors below {@code count} that pass a test. */
    static int[] where(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).toArray();
    }

    static double[][] select(double[][] table, int[] kept) {
        return Arrays.stream(kept).mapToObj(k -> table[k]).toArray(double[][]::new);
    }

    static double[][] selectColumns(double[][] table, int[] kept) {
        return Arrays.stream(table).map(row -> select(row, kept)).toArray(double[][]::new);
    }

    static double[] select(double[] row, int[] kept) {
        return Arrays.stream(kept).mapToDouble(k -> row[k]).toArray();
    }

    static int countNonZero(double[] row) {
        int count = 0;
        for (double value : row) {
            count += value != 0 ? 1 : 0;
        }
        return count;
    }

    static void scale(double[] row, double factor) {
        for (int i = 0; i < row.length; i++) {
            row[i] *= factor;
        }
    }

    static void add(double[] target, double weight, double[] row) {
        for (int i = 0; i < target.length; i++) {
            target[i] += weight * row[i];
        }
    }

    static void add(double[][] target, double weight, double[][] table) {
        for (int k = 0; k < target.length; k++) {
            add(target[k], weight, table[k]);
        }
    }

    /** Adds Σⱼ weights[j]·table[j] to {@code target}. */
    private static void addCombination(double[] target, double[] weights, double[][] table) {
        int j = 0;
        for (; j + 1 < table.length; j += 2) {
            double[] first = table[j];
            double[] second = table[j + 1];
            double a = weights[j];
            double b = weights[j + 1];
            for (int i = 0; i < target.length; i++) {
                target[i] += a * first[i] + b * second[i];
            }
        }
        if (j < table.length) {
            double[] last = table[j];
            double a = weights[j];
            for (int i = 0; i < target.length; i++) {
                target[i] += a * last[i];
            }
        }
    }

    /** The product weights·table. */
    static double[][] combine(double[][] weights, double[][] table) {
        double[][] product = new double[weights.length][table.length == 0 ? 0 : table[0].length];
        for (int k = 0; k < product.length; k++) {
            addCombination(product[k], weights[k], table);
        }
        return product;
    }

    /** A·Bᵀ, where that is known to be symmetric. */
    static double[][] symmetricProduct(double[][] a, double[][] b) {
        double[][] product = new double[a.length][a.length];
        for (int k = 0; k < a.length; k++) {
            for (int j = 0; j <= k; j++) {
                product[k][j] = dot(a[k], b[j]);
                product[j][k] = product[k][j];
            }
        }
        return product;
    }

    static double sum(double[] row) {
        double sum = 0;
        for (double value : row) {
            sum += value;
        }
        return sum;
    }

    static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    /** Over the first {@code length} places. */
    static double dot(double[] a, double[] b, int length) {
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

    /** The sum of the products of corresponding cells, tr(A·Bᵀ). */
    static double dot(double[][] a, double[][] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += dot(a[k], b[k]);
        }
        return sum;
    }
}
