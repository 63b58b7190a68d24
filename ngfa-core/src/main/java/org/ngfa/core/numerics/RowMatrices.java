package org.ngfa.core.numerics;

import java.util.Arrays;
import java.util.List;

/**
 * Products of matrices held as arrays of rows, such as a row for each factor. The loops run along the rows, where the
 * compiler vectorises them. A matrix may have no rows.
 */
public final class RowMatrices {
    private RowMatrices() {}

    /** The identity. */
    public static double[][] identity(int size) {
        return diagonal(Vectors.filled(size, 1));
    }

    /** The diagonal matrix of these entries. */
    public static double[][] diagonal(double[] entries) {
        double[][] matrix = new double[entries.length][entries.length];
        for (int k = 0; k < entries.length; k++) {
            matrix[k][k] = entries[k];
        }
        return matrix;
    }

    /** The sum of the diagonal. */
    public static double trace(double[][] matrix) {
        double sum = 0;
        for (int k = 0; k < matrix.length; k++) {
            sum += matrix[k][k];
        }
        return sum;
    }

    /** The transpose. */
    public static double[][] transpose(double[][] matrix) {
        double[][] turned = new double[matrix.length == 0 ? 0 : matrix[0].length][matrix.length];
        for (int j = 0; j < matrix.length; j++) {
            for (int k = 0; k < turned.length; k++) {
                turned[k][j] = matrix[j][k];
            }
        }
        return turned;
    }

    /** The rows at these indices. */
    public static double[][] selectRows(double[][] matrix, int[] kept) {
        return Arrays.stream(kept).mapToObj(k -> matrix[k]).toArray(double[][]::new);
    }

    /** The columns at these indices. */
    public static double[][] selectColumns(double[][] matrix, int[] kept) {
        return Arrays.stream(matrix).map(row -> Vectors.select(row, kept)).toArray(double[][]::new);
    }

    /** Adds weight·matrix to {@code target}. */
    public static void add(double[][] target, double weight, double[][] matrix) {
        for (int k = 0; k < target.length; k++) {
            Vectors.add(target[k], weight, matrix[k]);
        }
    }

    /** The sum of one or more square matrices, in their order. */
    public static double[][] sum(List<double[][]> parts) {
        double[][] total = new double[parts.get(0).length][parts.get(0).length];
        parts.forEach(part -> add(total, 1, part));
        return total;
    }

    /** The sum of the products of corresponding entries, tr(A·Bᵀ). */
    public static double dot(double[][] a, double[][] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += Vectors.dot(a[k], b[k]);
        }
        return sum;
    }

    /** The product weights·matrix. */
    public static double[][] times(double[][] weights, double[][] matrix) {
        double[][] product = new double[weights.length][matrix.length == 0 ? 0 : matrix[0].length];
        for (int k = 0; k < product.length; k++) {
            addCombination(product[k], weights[k], matrix);
        }
        return product;
    }

    /** A·Bᵀ, where that is known to be symmetric. */
    public static double[][] symmetricProduct(double[][] a, double[][] b) {
        double[][] product = new double[a.length][a.length];
        for (int k = 0; k < a.length; k++) {
            for (int j = 0; j <= k; j++) {
                product[k][j] = Vectors.dot(a[k], b[j]);
                product[j][k] = product[k][j];
            }
        }
        return product;
    }

    /** T·S·Tᵀ for a symmetric S. */
    public static double[][] sandwich(double[][] outer, double[][] symmetric) {
        return times(outer, transpose(times(outer, symmetric)));
    }

    /** Adds Σⱼ weights[j]·matrix[j] to {@code target}, two rows at a time. */
    private static void addCombination(double[] target, double[] weights, double[][] matrix) {
        int j = 0;
        for (; j + 1 < matrix.length; j += 2) {
            double[] first = matrix[j];
            double[] second = matrix[j + 1];
            double a = weights[j];
            double b = weights[j + 1];
            for (int i = 0; i < target.length; i++) {
                target[i] += a * first[i] + b * second[i];
            }
        }
        if (j < matrix.length) {
            Vectors.add(target, weights[j], matrix[j]);
        }
    }
}
