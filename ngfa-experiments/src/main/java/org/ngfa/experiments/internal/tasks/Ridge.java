package org.ngfa.experiments.internal.tasks;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * Ridge regression with an intercept and one penalty for all outputs. The error of leaving out each group of samples
 * follows from a single SVD, X = U S Vᵀ, as (I − H_gg)⁻¹ r_g, where H is the hat matrix and r the residual.
 */
final class Ridge {
    private final double[] inputMeans;
    private final double[] outputMeans;
    private final MatrixStore<Double> outputs;
    private final MatrixStore<Double> left;
    private final MatrixStore<Double> right;
    private final MatrixStore<Double> projected;
    private final double[] singular;

    /** Takes sample × feature matrices without missing entries. */
    Ridge(Matrix inputs, Matrix targets) {
        this.inputMeans = means(inputs);
        this.outputMeans = means(targets);
        this.outputs = centred(targets, outputMeans);
        MatrixStore<Double> centred = centred(inputs, inputMeans);
        SingularValue<Double> svd = SingularValue.R064.make(centred);
        if (!svd.decompose(centred)) {
            throw new ArithmeticException("The singular value decomposition of ridge regression failed.");
        }
        this.left = svd.getU();
        this.right = svd.getV();
        this.singular = svd.getSingularValues().toRawCopy1D();
        this.projected = left.transpose().multiply(outputs);
    }

    /** The penalty with the least held-out error, in quarter decades around the mean squared singular value. */
    double bestPenalty(Collection<List<Integer>> groups) {
        double typical =
                Math.max(Arrays.stream(singular).map(s -> s * s).average().orElse(0), Double.MIN_NORMAL);
        double best = typical;
        double least = Double.POSITIVE_INFINITY;
        for (int quarter = 20; quarter >= -20; quarter--) {
            double penalty = typical * Math.pow(10, quarter / 4.0);
            double error = heldOutError(penalty, groups);
            if (error < least) {
                least = error;
                best = penalty;
            }
        }
        return best;
    }

    /** The squared error of predicting each group, given as its rows, from all the others. */
    double heldOutError(double penalty, Collection<List<Integer>> groups) {
        MatrixStore<Double> shrunk =
                scaleColumns(left, j -> singular[j] * singular[j] / (singular[j] * singular[j] + penalty));
        MatrixStore<Double> fitted = shrunk.multiply(projected);
        double error = 0;
        for (List<Integer> group : groups) {
            int size = group.size();
            MatrixStore<Double> complement =
                    store(size, size, (i, j) -> (i == j ? 1 : 0) - hat(shrunk, group.get(i), group.get(j)));
            MatrixStore<Double> residual = store(
                    size,
                    outputMeans.length,
                    (i, d) -> outputs.doubleValue(group.get(i), d) - fitted.doubleValue(group.get(i), d));
            LU<Double> lu = LU.R064.make(complement);
            lu.decompose(complement);
            error += Arrays.stream(lu.getSolution(residual).toRawCopy1D())
                    .map(e -> e * e)
                    .sum();
        }
        return error;
    }

    Matrix predict(Matrix inputs, double penalty) {
        MatrixStore<Double> predicted = scaleColumns(
                        centred(inputs, inputMeans).multiply(right),
                        j -> singular[j] / (singular[j] * singular[j] + penalty))
                .multiply(projected);
        return Matrix.generate(
                inputs.rows(), outputMeans.length, (n, d) -> outputMeans[d] + predicted.doubleValue(n, d));
    }

    private double hat(MatrixStore<Double> shrunk, int row, int column) {
        double sum = 1.0 / left.getRowDim();
        for (int j = 0; j < singular.length; j++) {
            sum += shrunk.doubleValue(row, j) * left.doubleValue(column, j);
        }
        return sum;
    }

    private static MatrixStore<Double> scaleColumns(MatrixStore<Double> matrix, IntToDoubleFunction scale) {
        return store(
                matrix.getRowDim(), matrix.getColDim(), (i, j) -> matrix.doubleValue(i, j) * scale.applyAsDouble(j));
    }

    private static double[] means(Matrix matrix) {
        return IntStream.range(0, matrix.columns())
                .mapToDouble(d -> Arrays.stream(matrix.column(d)).average().orElse(0))
                .toArray();
    }

    private static MatrixStore<Double> centred(Matrix matrix, double[] means) {
        return store(matrix.rows(), matrix.columns(), (n, d) -> matrix.get(n, d) - means[d]);
    }

    private static MatrixStore<Double> store(int rows, int columns, Matrix.Cell cell) {
        R064Store store = R064Store.FACTORY.make(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                store.set(i, j, cell.at(i, j));
            }
        }
        return store;
    }
}
