package org.ngfa.metrics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;

/**
 * Prepares loadings for scoring, as Zhao et al. (2016) do. Small loadings are set to 0, and the factors are then split
 * into sparse and dense ones.
 */
public final class Loadings {
    /** The size up to which a loading counts as zero in Yang and Koeppl (2018). */
    public static final double PAPER_THRESHOLD = 0.15;

    private Loadings() {}

    /**
     * The factors of a model in two sets, each with a matrix for every view.
     *
     * @param sparse the factors with the fewest non-zero loadings
     * @param dense the others
     */
    public record Split(List<Matrix> sparse, List<Matrix> dense) {}

    /** The loadings with those no larger in size than {@code threshold} set to 0. */
    public static Matrix threshold(Matrix loadings, double threshold) {
        return Matrix.generate(
                loadings.rows(),
                loadings.columns(),
                (d, k) -> Math.abs(loadings.get(d, k)) > threshold ? loadings.get(d, k) : 0);
    }

    /**
     * Takes the {@code dense} factors with the most non-zero loadings over all views as dense, or all if there are
     * fewer. The earlier factor wins a tie.
     */
    public static Split split(List<Matrix> views, int dense) {
        Matrix joined = join(views);
        long[] counts = IntStream.range(0, joined.columns())
                .mapToLong(k -> nonZero(joined.column(k)))
                .toArray();
        int[] order = IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingLong(k -> -counts[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        int cut = Math.min(dense, order.length);
        int[] sparseFactors = Arrays.copyOfRange(order, cut, order.length);
        int[] denseFactors = Arrays.copyOf(order, cut);
        return new Split(
                views.stream().map(view -> columns(view, sparseFactors)).toList(),
                views.stream().map(view -> columns(view, denseFactors)).toList());
    }

    /** The number of factors that load on more than half of the features of some view. */
    public static int countDense(List<Matrix> views) {
        return (int) IntStream.range(0, factors(views))
                .filter(k -> views.stream().anyMatch(view -> 2 * nonZero(view.column(k)) > view.rows()))
                .count();
    }

    /** The views' loadings, one below the other. */
    public static Matrix join(List<Matrix> views) {
        double[][] rows =
                views.stream().flatMap(view -> Arrays.stream(view.toArray())).toArray(double[][]::new);
        return Matrix.generate(rows.length, factors(views), (d, k) -> rows[d][k]);
    }

    static Matrix columns(Matrix matrix, int[] chosen) {
        return Matrix.generate(matrix.rows(), chosen.length, (d, k) -> matrix.get(d, chosen[k]));
    }

    static long nonZero(double[] values) {
        return Arrays.stream(values).filter(value -> value != 0).count();
    }

    private static int factors(List<Matrix> views) {
        if (views.stream().mapToInt(Matrix::columns).distinct().count() != 1) {
            throw new IllegalArgumentException("Give at least one view, and the same factors in each.");
        }
        return views.get(0).columns();
    }
}
