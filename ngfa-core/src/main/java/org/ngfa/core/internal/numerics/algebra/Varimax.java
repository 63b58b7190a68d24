package org.ngfa.core.internal.numerics.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.ngfa.core.inference.Jobs;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;

/** The rotation that makes loadings most nearly sparse (Kaiser 1958), by repeated polar decomposition of the gradient. */
public final class Varimax {
    private static final int MOST_ROUNDS = 100;
    private static final double SETTLED = 1e-4;

    private Varimax() {}

    /** The orthogonal matrix R that maximises the summed variance of the squared columns of the blocks·R. */
    public static double[][] rotation(List<TallMatrix> blocks, double[][] start, Jobs workers) {
        int size = blocks.get(0).columns();
        int rows = blocks.stream().mapToInt(TallMatrix::rows).sum();
        double[][] gram =
                RowMatrices.sum(workers.map(blocks.size(), b -> blocks.get(b).transposeTimes(blocks.get(b))));
        double[][] rotation = start;
        for (int round = 0; round < MOST_ROUNDS && size > 1; round++) {
            double[][] current = rotation;
            double[][] gradient = RowMatrices.sum(workers.map(
                    blocks.size(),
                    b -> blocks.get(b).transposeTimes(cubed(blocks.get(b).times(current, size)))));
            double[][] turned = RowMatrices.times(gram, current);
            double[][] lengths = RowMatrices.times(RowMatrices.transpose(current), turned);
            for (int j = 0; j < size; j++) {
                for (int k = 0; k < size; k++) {
                    gradient[j][k] -= turned[j][k] * lengths[k][k] / rows;
                }
            }
            if (!Double.isFinite(RowMatrices.dot(gradient, gradient))) {
                break;
            }
            rotation = SmallMatrices.orthogonalFactor(gradient);
            // The squared distance between two rotations.
            if (2 * (size - RowMatrices.dot(rotation, current)) < SETTLED * size) {
                break;
            }
        }
        return rotation;
    }

    /** A rotation drawn uniformly. */
    public static double[][] randomRotation(int size, RandomGenerator random) {
        double[][] normal = new double[size][];
        Arrays.setAll(
                normal,
                row -> DoubleStream.generate(random::nextGaussian).limit(size).toArray());
        return size == 0 ? normal : SmallMatrices.orthogonalFactor(normal);
    }

    private static TallMatrix cubed(TallMatrix matrix) {
        return matrix.times(matrix).times(matrix);
    }
}
