package org.ngfa.core.internal.numerics.algebra;

import java.util.List;
import org.ngfa.core.inference.Jobs;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;

/**
 * Shears rotated loadings so that the small ones go to zero. True factors are never quite orthogonal in a sample, so
 * varimax leaves a trace of each in the others. Where the signal is strong that trace stands well clear of the noise,
 * and sweeps take dozens of steps to remove it. Here each column is regressed on the others over its small entries
 * alone, with a notion of small that halves until it reaches the noise.
 */
public final class Sharpening {
    /** In standard errors. */
    private static final double FINEST_SCALE = 2;

    private static final int ROUNDS_PER_SCALE = 2;

    /** A shear with a larger condition number would make some scores all but copies of the others. */
    private static final double LARGEST_CONDITION = 100;

    private Sharpening() {}

    /**
     * The matrix that the scores are multiplied by; the loadings would be multiplied by its inverse transposed.
     *
     * @param loadings blocks of rows, in standard errors, of scores that are uncorrelated
     * @param samples the weight of the scores' prior, which resists correlating them
     */
    public static double[][] shear(List<TallMatrix> loadings, int samples, Jobs workers) {
        int size = loadings.get(0).columns();
        double squares = loadings.stream()
                .mapToDouble(block -> RowMatrices.trace(block.transposeTimes(block)))
                .sum();
        double[][] shear = RowMatrices.identity(size);
        double coarsest = Math.sqrt(squares
                        / size
                        / loadings.stream().mapToInt(TallMatrix::rows).sum())
                / 2;
        for (double scale = coarsest; scale > FINEST_SCALE && size > 1; scale /= 2) {
            for (int round = 0; round < ROUNDS_PER_SCALE; round++) {
                double[][] next = RowMatrices.times(shear, step(loadings, shear, scale, samples, workers));
                if (!isWellConditioned(next)) {
                    return dual(shear);
                }
                shear = next;
            }
        }
        return dual(shear);
    }

    /** The inverse transposed, which turns a map of the scores into that of the loadings, and back. */
    private static double[][] dual(double[][] shear) {
        return RowMatrices.times(shear, correlations(shear));
    }

    /** One Newton step for each pair of columns on its own. */
    private static double[][] step(
            List<TallMatrix> loadings, double[][] shear, double scale, int samples, Jobs workers) {
        int size = loadings.get(0).columns();
        List<List<double[][]>> parts = workers.map(loadings.size(), block -> {
            TallMatrix sheared = loadings.get(block).times(shear, size);
            TallMatrix weights = sheared.map(x -> weight(x / scale));
            return List.of(
                    sheared.transposeTimes(sheared.times(weights)),
                    sheared.times(sheared).transposeTimes(weights));
        });
        double[][] slopes =
                RowMatrices.sum(parts.stream().map(part -> part.get(0)).toList());
        double[][] curvatures =
                RowMatrices.sum(parts.stream().map(part -> part.get(1)).toList());
        double[][] correlations = correlations(shear);
        // The loss is scaled to the spread that it takes for noise.
        double prior = samples * scale * scale / (FINEST_SCALE * FINEST_SCALE);
        double[][] step = RowMatrices.identity(size);
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size; k++) {
                if (j != k) {
                    step[j][k] = (prior * correlations[j][k] - slopes[j][k]) / (curvatures[j][k] + prior);
                }
            }
        }
        return step;
    }

    /** Each pair's step ignores the other pairs, so where many columns share their small entries the steps overshoot. */
    private static boolean isWellConditioned(double[][] shear) {
        double[][] gram = RowMatrices.times(RowMatrices.transpose(shear), shear);
        if (!Double.isFinite(RowMatrices.trace(gram))) {
            return false;
        }
        double[] values = SmallMatrices.spectrum(gram).values();
        return values[0] < LARGEST_CONDITION * LARGEST_CONDITION * values[values.length - 1];
    }

    private static double weight(double x) {
        double share = 1 / (1 + x * x);
        return share * share;
    }

    /** The second moments of the scores that go with loadings·shear. */
    private static double[][] correlations(double[][] shear) {
        return SmallMatrices.invertDefinite(RowMatrices.times(RowMatrices.transpose(shear), shear))
                .matrix();
    }
}
