package org.ngfa.core.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Matrix;

class FactorMatchingTest {
    @Test
    void reachesTheBestSumOfAllPairings() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int rows = random.nextInt(7);
            int columns = random.nextInt(7);
            double[][] similarities = Matrix.generate(rows, columns, (i, j) -> random.nextInt(9) - 4)
                    .toArray();

            int[] partners = FactorMatching.best(similarities);

            assertThat(Arrays.stream(partners).filter(j -> j >= 0).toArray())
                    .doesNotHaveDuplicates()
                    .hasSize(Math.min(rows, columns));
            assertThat(IntStream.range(0, rows)
                            .mapToDouble(i -> partners[i] < 0 ? 0 : similarities[i][partners[i]])
                            .sum())
                    .isEqualTo(enumerate(similarities, 0, 0, Math.max(0, rows - columns)));
        }
    }

    @Test
    void givesUpTheClosestPairWhereTwoOthersGainMore() {
        assertThat(FactorMatching.bestOfEitherSign(new double[][] {{0.9, -0.8}, {-0.8, 0.1}}))
                .containsExactly(1, 0);
    }

    @Test
    void keepsTheOrderWhenNothingTellsFactorsApart() {
        assertThat(FactorMatching.best(new double[3][3])).containsExactly(0, 1, 2);
    }

    @Test
    void refusesSimilaritiesThatAreNotNumbers() {
        assertThatIllegalArgumentException().isThrownBy(() -> FactorMatching.best(new double[][] {{Double.NaN}}));
    }

    @Test
    void correlatesColumnsInAnyUnits() {
        Matrix first = Matrix.of(new double[][] {{1e200}, {2e200}, {3e200}});
        Matrix second = Matrix.of(new double[][] {{3, 5, 1}, {2, 5, 3}, {1, 5, 2}});

        assertThat(FactorMatching.correlations(first, second)[0])
                .containsExactly(new double[] {-1, 0, 0.5}, within(1e-12));
    }

    private static double enumerate(double[][] similarities, int row, int taken, int leftOver) {
        if (row == similarities.length) {
            return 0;
        }
        double best = leftOver > 0 ? enumerate(similarities, row + 1, taken, leftOver - 1) : Double.NEGATIVE_INFINITY;
        for (int j = 0; j < similarities[row].length; j++) {
            if ((taken & (1 << j)) == 0) {
                best = Math.max(
                        best, similarities[row][j] + enumerate(similarities, row + 1, taken | (1 << j), leftOver));
            }
        }
        return best;
    }
}
