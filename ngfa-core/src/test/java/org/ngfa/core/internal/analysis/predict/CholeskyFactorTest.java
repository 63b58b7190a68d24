package org.ngfa.core.internal.analysis.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

class CholeskyFactorTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9, 40})
    void invertsAndSolvesAsOjAlgoDoes(int size) {
        Random random = new Random(size);
        double[][] rows =
                Matrix.generate(size, size + 3, (i, j) -> random.nextGaussian()).toArray();
        double[][] matrix = Matrix.generate(size, size, (i, j) -> Vectors.dot(rows[i], rows[j]))
                .toArray();
        double[] flat = Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
        double[] right = random.doubles(size).toArray();
        double[][] expected = SmallMatrices.invertDefinite(matrix).matrix();

        double[] inverse = CholeskyFactor.inverse(flat, size);
        double[] solution = new CholeskyFactor(flat, size, 0).solve(right);

        for (int i = 0; i < size; i++) {
            assertThat(Arrays.copyOfRange(inverse, i * size, (i + 1) * size))
                    .containsExactly(expected[i], within(1e-10));
            assertThat(solution[i]).isCloseTo(Vectors.dot(expected[i], right), within(1e-10));
        }
    }

    @Test
    void refusesAMatrixThatIsNotDefinite() {
        assertThatThrownBy(() -> CholeskyFactor.inverse(new double[] {1, 2, 2, 1}, 2))
                .isInstanceOf(ArithmeticException.class);
    }
}
