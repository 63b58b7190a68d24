package org.ngfa.core.internal.analysis.outcome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Matrix;

class BlockRidgeTest {
    private final Random random = new Random(1);

    /** The exact evidence of a linear model is searched on a grid, and its best ridge solution compared. */
    @Test
    void thePenaltyMaximisesTheEvidence() {
        RealMatrix inputs = centred(normal(40, 12));
        RealVector values = inputs.operate(normal(12, 1).getColumnVector(0))
                .mapMultiply(0.4)
                .add(normal(40, 1).getColumnVector(0));
        RealVector centred = values.mapSubtract(StatUtils.mean(values.toArray()));
        double penalty = IntStream.range(-200, 600)
                .mapToObj(step -> Math.exp(step / 100.0))
                .max(Comparator.comparingDouble(ratio -> {
                    LUDecomposition covariance = new LUDecomposition(inputs.multiply(inputs.transpose())
                            .scalarMultiply(1 / ratio)
                            .add(MatrixUtils.createRealIdentityMatrix(40)));
                    return -Math.log(covariance.getDeterminant())
                            - 39
                                    * Math.log(centred.dotProduct(
                                            covariance.getSolver().solve(centred)));
                }))
                .orElseThrow();
        RealVector expected = MatrixUtils.inverse(inputs.transpose()
                        .multiply(inputs)
                        .add(MatrixUtils.createRealIdentityMatrix(12).scalarMultiply(penalty)))
                .operate(inputs.preMultiply(centred));

        BlockRidge fit = BlockRidge.of(
                new Target("y", Target.Kind.NUMBER, List.of(), values.toArray(), new boolean[40]),
                inputs.getData(),
                12);

        assertThat(fit.weights().row(0)).containsExactly(expected.toArray(), within(0.01));
        assertThat(fit.intercepts().get(0)).isCloseTo(StatUtils.mean(values.toArray()), within(0.01));
    }

    @Test
    void aBlockOfNoiseDropsOutBesideOneThatTells() {
        RealMatrix inputs = normal(600, 32);
        double[] labels = IntStream.range(0, 600)
                .mapToDouble(n -> random.nextDouble() < 1 / (1 + Math.exp(1 - 2 * inputs.getEntry(n, 0))) ? 1 : 0)
                .toArray();

        BlockRidge fit = BlockRidge.of(
                new Target("y", Target.Kind.LABEL, List.of("no", "yes"), labels, new boolean[600]),
                inputs.getData(),
                2,
                30);

        assertThat(fit.weights().get(0, 0)).isCloseTo(2, within(0.5));
        assertThat(fit.intercepts().get(0)).isCloseTo(-1, within(0.4));
        assertThat(StatUtils.sumSq(fit.weights().row(0), 2, 30)).isLessThan(0.1);
    }

    private RealMatrix normal(int rows, int columns) {
        return MatrixUtils.createRealMatrix(
                Matrix.generate(rows, columns, (n, j) -> random.nextGaussian()).toArray());
    }

    private static RealMatrix centred(RealMatrix matrix) {
        return MatrixUtils.createRealMatrix(Matrix.generate(
                        matrix.getRowDimension(),
                        matrix.getColumnDimension(),
                        (n, j) -> matrix.getEntry(n, j) - StatUtils.mean(matrix.getColumn(j)))
                .toArray());
    }
}
