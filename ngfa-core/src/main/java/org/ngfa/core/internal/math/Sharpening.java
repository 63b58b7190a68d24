package org.ngfa.core.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Jobs;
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
     * The matrix that the scores are multiplied by, flat; the loadings would be multiplied by its inverse transposed.
     *
     * @param loadings blocks of rows, in standard errors, of scores that are uncorrelated
     * @param samples the weight of the scores' prior, which resists correlating them
     */
    public static double[] shear(List<TallMatrix> loadings, int samples, Jobs workers) {
        int size = loadings.get(0).columns();
        double squares = loadings.stream()
                .mapToDouble(block -> trace(block.transposeTimes(block), size))
                .sum();
        double[] shear = SquareMatrices.identity(size);
        double coarsest = Math.sqrt(squares
                        / size
                        / loadings.stream().mapToInt(TallMatrix::rows).sum())
                / 2;
        for (double scale = coarsest; scale > FINEST_SCALE && size > 1; scale /= 2) {
            for (int round = 0; round < ROUNDS_PER_SCALE; round++) {
                double[] next = SquareMatrices.times(shear, step(loadings, shear, scale, samples, workers));
                if (!isWellConditioned(next, size)) {
                    return dual(shear, size);
                }
                shear = next;
            }
        }
        return dual(shear, size);
    }

    /** The inverse transposed, which turns a map of the scores into that of the loadings, and back. */
    public static double[] dual(double[] shear, int size) {
        return SquareMatrices.times(shear, correlations(shear, size));
    }

    /** One Newton step for each pair of columns on its own. */
    private static double[] step(List<TallMatrix> loadings, double[] shear, double scale, int samples, Jobs workers) {
        int size = loadings.get(0).columns();
        List<List<double[]>> parts = workers.map(loadings.size(), block -> {
            TallMatrix sheared = loadings.get(block).times(shear, size);
            TallMatrix weights = sheared.map(x -> weight(x / scale));
            return List.of(
                    sheared.transposeTimes(sheared.times(weights)),
                    sheared.times(sheared).transposeTimes(weights));
        });
        double[] slopes =
                SquareMatrices.sum(parts.stream().map(part -> part.get(0)).toList());
        double[] curvatures =
                SquareMatrices.sum(parts.stream().map(part -> part.get(1)).toList());
        double[] correlations = correlations(shear, size);
        // The loss is scaled to the spread that it takes for noise.
        double prior = samples * scale * scale / (FINEST_SCALE * FINEST_SCALE);
        double[] step = new double[size * size];
        Arrays.setAll(
                step, i -> i % (size + 1) == 0 ? 1 : (prior * correlations[i] - slopes[i]) / (curvatures[i] + prior));
        return step;
    }

    /** Each pair's step ignores the other pairs, so where many columns share their small entries the steps overshoot. */
    private static boolean isWellConditioned(double[] shear, int size) {
        double[] gram = SquareMatrices.times(SquareMatrices.transpose(shear), shear);
        if (!Arrays.stream(gram).allMatch(Double::isFinite)) {
            return false;
        }
        double[] values = SmallMatrices.spectrum(gram, size).values();
        return values[0] < LARGEST_CONDITION * LARGEST_CONDITION * values[size - 1];
    }

    private static double weight(double x) {
        double share = 1 / (1 + x * x);
        return share * share;
    }

    /** The second moments of the scores that go with loadings·shear. */
    private static double[] correlations(double[] shear, int size) {
        return SmallMatrices.inverse(SquareMatrices.times(SquareMatrices.transpose(shear), shear), size);
    }

    private static double trace(double[] square, int size) {
        return IntStream.range(0, size).mapToDouble(k -> square[k * (size + 1)]).sum();
    }
}
