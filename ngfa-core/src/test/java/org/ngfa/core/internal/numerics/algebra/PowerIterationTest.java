package org.ngfa.core.internal.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.Vectors;

class PowerIterationTest {
    private final Random random = new Random(1);

    /** Three directions, of lengths far apart, in noise. */
    private final RealMatrix matrix = noise(40, 3)
            .multiply(MatrixUtils.createRealDiagonalMatrix(new double[] {1000, 30, 2}))
            .multiply(noise(3, 25))
            .add(noise(40, 25));

    private final SingularValueDecomposition exact = new SingularValueDecomposition(matrix);

    @Test
    void aRandomProbeFindsTheLeadingSingularVectorsAndValues() {
        PowerIteration.Operator<RealMatrix> operator = new PowerIteration.Operator<>(
                matrix::multiply, matrix.transpose()::multiply, PowerIterationTest::orthonormal);
        RealMatrix basis = orthonormal(PowerIteration.image(operator, noise(25, 5), 6));
        double[] values = new SingularValueDecomposition(basis.transpose().multiply(matrix)).getSingularValues();
        for (int k = 0; k < 3; k++) {
            assertThat(values[k] / exact.getSingularValues()[k]).isCloseTo(1, within(1e-9));
            assertThat(basis.preMultiply(exact.getU().getColumnVector(k)).getNorm())
                    .isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void theFirstVectorIsThatOfTheExactDecomposition() {
        PowerIteration.Leading first =
                PowerIteration.first(List.of(matrix.transpose().getData()), Vectors.filled(25, 1), 5);
        assertThat(Math.sqrt(first.variance()) / exact.getNorm()).isCloseTo(1, within(1e-12));
        assertThat(Math.abs(Vectors.dot(first.direction(), exact.getU().getColumn(0))))
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void columnsOfZerosHaveNoDirection() {
        PowerIteration.Leading first = PowerIteration.first(List.of(new double[3]), new double[] {1}, 2);
        assertThat(first.variance()).isZero();
        assertThat(first.direction()).containsOnly(0);
    }

    private RealMatrix noise(int rows, int columns) {
        return MatrixUtils.createRealMatrix(
                Matrix.generate(rows, columns, (i, j) -> random.nextGaussian()).toArray());
    }

    private static RealMatrix orthonormal(RealMatrix tall) {
        return new QRDecomposition(tall)
                .getQ()
                .getSubMatrix(0, tall.getRowDimension() - 1, 0, tall.getColumnDimension() - 1);
    }
}
