package org.ngfa.core.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Jobs;
import org.ngfa.core.numerics.SmallMatrices;

/** The rotation that makes loadings most nearly sparse (Kaiser 1958), by repeated polar decomposition of the gradient. */
public final class Varimax {
    private static final int MOST_ROUNDS = 100;
    private static final double SETTLED = 1e-4;

    private Varimax() {}

    /** The orthogonal matrix R, flat, that maximises the summed variance of the squared columns of the blocks·R. */
    public static double[] rotation(List<TallMatrix> blocks, double[] start, Jobs workers) {
        int size = blocks.get(0).columns();
        int rows = blocks.stream().mapToInt(TallMatrix::rows).sum();
        double[] gram =
                SquareMatrices.sum(workers.map(blocks.size(), b -> blocks.get(b).transposeTimes(blocks.get(b))));
        double[] rotation = start;
        for (int round = 0; round < MOST_ROUNDS && size > 1; round++) {
            double[] current = rotation;
            double[] gradient = SquareMatrices.sum(workers.map(
                    blocks.size(),
                    b -> blocks.get(b).transposeTimes(cubed(blocks.get(b).times(current, size)))));
            double[] turned = SquareMatrices.times(gram, current);
            double[] lengths = SquareMatrices.times(SquareMatrices.transpose(current), turned);
            Arrays.setAll(gradient, i -> gradient[i] - turned[i] * lengths[i % size * (size + 1)] / rows);
            Optional<double[]> next = nearestOrthogonal(gradient, size);
            if (next.isEmpty()) {
                break;
            }
            rotation = next.get();
            if (distance(rotation, current) < SETTLED * size) {
                break;
            }
        }
        return rotation;
    }

    /** A rotation drawn uniformly. */
    public static double[] randomRotation(int size, RandomGenerator random) {
        double[] normal = DoubleStream.generate(random::nextGaussian)
                .limit((long) size * size)
                .toArray();
        return nearestOrthogonal(normal, size).orElseGet(() -> SquareMatrices.identity(size));
    }

    private static Optional<double[]> nearestOrthogonal(double[] matrix, int size) {
        return Arrays.stream(matrix).allMatch(Double::isFinite) && size > 0
                ? Optional.of(SmallMatrices.orthogonalFactor(matrix, size))
                : Optional.empty();
    }

    private static double distance(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(i -> Math.pow(left[i] - right[i], 2))
                .sum();
    }

    private static TallMatrix cubed(TallMatrix matrix) {
        return matrix.times(matrix).times(matrix);
    }
}
