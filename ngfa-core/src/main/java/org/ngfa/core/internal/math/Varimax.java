package org.ngfa.core.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rotation that makes loadings most nearly sparse (Kaiser 1958), by repeated polar decomposition of the gradient. */
public final class Varimax {
    private static final int MOST_ROUNDS = 100;
    private static final double SETTLED = 1e-4;

    private Varimax() {}

    /** The orthogonal matrix R, flat, that maximises the summed variance of the squared columns of the blocks·R. */
    public static double[] rotation(List<Thin> blocks, double[] start, Workers workers) {
        int size = blocks.get(0).columns();
        int rows = blocks.stream().mapToInt(Thin::rows).sum();
        double[] gram = sum(workers.map(blocks.size(), b -> blocks.get(b).transposeTimes(blocks.get(b))));
        double[] rotation = start;
        for (int round = 0; round < MOST_ROUNDS && size > 1; round++) {
            double[] current = rotation;
            double[] gradient = sum(workers.map(
                    blocks.size(),
                    b -> blocks.get(b)
                            .transposeTimes(blocks.get(b).times(current, size).cubed())));
            double[] turned = multiply(gram, current, size, false);
            double[] lengths = multiply(current, turned, size, true);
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

    /** The identity, flat. */
    public static double[] identity(int size) {
        return IntStream.range(0, size * size)
                .mapToDouble(i -> i % (size + 1) == 0 ? 1 : 0)
                .toArray();
    }

    /** A rotation drawn uniformly. */
    public static double[] randomRotation(int size, RandomGenerator random) {
        double[] normal = DoubleStream.generate(random::nextGaussian)
                .limit((long) size * size)
                .toArray();
        return nearestOrthogonal(normal, size).orElseGet(() -> identity(size));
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

    private static double[] multiply(double[] left, double[] right, int size, boolean transposeLeft) {
        double[] product = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int l = 0; l < size; l++) {
                double factor = transposeLeft ? left[l * size + i] : left[i * size + l];
                for (int j = 0; j < size; j++) {
                    product[i * size + j] += factor * right[l * size + j];
                }
            }
        }
        return product;
    }

    private static double[] sum(List<double[]> parts) {
        double[] total = new double[parts.get(0).length];
        parts.forEach(part -> Arrays.setAll(total, i -> total[i] + part[i]));
        return total;
    }
}
