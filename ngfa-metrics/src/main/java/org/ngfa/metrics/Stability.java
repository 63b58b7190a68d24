package org.ngfa.metrics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.FactorMatching;
import org.ngfa.core.numerics.Vectors;

/**
 * Measures of how well recovered loadings agree with true ones: the sparse and dense stability indices of Zhao et al.
 * (2016). The two sets of loadings may have different numbers of factors.
 */
public final class Stability {
    private Stability() {}

    /**
     * The sparse stability index (SSI), at most 1. Each factor scores its best absolute correlation with the other
     * side, less its further correlations above its mean. The order, sign and scale of factors do not matter.
     *
     * <p>Unlike in the printed formula, the best match is not part of its own penalty. Constant factors are left out,
     * and the index is 0 if a side has no others.
     */
    public static double sparseIndex(Matrix truth, Matrix found) {
        Matrix first = withoutConstantFactors(truth);
        Matrix second = withoutConstantFactors(found);
        double[][] correlations = FactorMatching.correlations(first, second);
        if (first.columns() == 0 || second.columns() == 0) {
            return 0;
        }
        Matrix sizes = Matrix.generate(first.columns(), second.columns(), (i, j) -> Math.abs(correlations[i][j]));
        double byRow = IntStream.range(0, sizes.rows())
                .mapToDouble(i -> clarity(sizes.row(i)))
                .sum();
        double byColumn = IntStream.range(0, sizes.columns())
                .mapToDouble(j -> clarity(sizes.column(j)))
                .sum();
        return (byRow / sizes.rows() + byColumn / sizes.columns()) / 2;
    }

    /**
     * The dense stability index (DSI), ‖G₁G₁ᵀ − G₂G₂ᵀ‖² / D² for D features. It is 0 only if both sides imply the same
     * covariance, and no rotation of the factors changes it.
     */
    public static double denseIndex(Matrix truth, Matrix found) {
        requireSameFeatures(truth, found);
        // Expanded into factor × factor products, so that no feature × feature matrix is formed.
        double distance =
                squaredOverlap(truth, truth) - 2 * squaredOverlap(truth, found) + squaredOverlap(found, found);
        return Math.max(distance, 0) / Math.pow(truth.rows(), 2);
    }

    /** The DSI as printed, in absolute value: |tr(G₁G₁ᵀ − G₂G₂ᵀ)| / D². It compares only the total variances. */
    public static double denseTraceIndex(Matrix truth, Matrix found) {
        requireSameFeatures(truth, found);
        return Math.abs(sumOfSquares(truth) - sumOfSquares(found)) / Math.pow(truth.rows(), 2);
    }

    private static void requireSameFeatures(Matrix first, Matrix second) {
        if (first.rows() != second.rows()) {
            throw new IllegalArgumentException(
                    "The loadings are of " + first.rows() + " and of " + second.rows() + " features.");
        }
    }

    private static double clarity(double[] correlations) {
        double[] sorted = Arrays.stream(correlations).sorted().toArray();
        int others = sorted.length - 1;
        double mean = Arrays.stream(sorted).average().orElseThrow();
        double rivals = Arrays.stream(sorted, 0, others).filter(c -> c > mean).sum();
        return sorted[others] - (others == 0 ? 0 : rivals / others);
    }

    private static Matrix withoutConstantFactors(Matrix loadings) {
        int[] varying = Vectors.where(
                loadings.columns(), k -> Arrays.stream(loadings.column(k)).anyMatch(g -> g != loadings.get(0, k)));
        return Loadings.columns(loadings, varying);
    }

    private static double squaredOverlap(Matrix first, Matrix second) {
        double[][] others =
                IntStream.range(0, second.columns()).mapToObj(second::column).toArray(double[][]::new);
        return IntStream.range(0, first.columns())
                .mapToObj(first::column)
                .flatMapToDouble(column -> Arrays.stream(others).mapToDouble(other -> Vectors.dot(column, other)))
                .map(product -> product * product)
                .sum();
    }

    private static double sumOfSquares(Matrix matrix) {
        return Arrays.stream(matrix.toArray())
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
    }
}
