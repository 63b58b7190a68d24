package org.ngfa.core.internal.model.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Matrix;

class SandwichTest {
    /** Equal subjects in two equal arms give Student's test of the subjects' means, on two degrees of freedom fewer. */
    @ParameterizedTest
    @ValueSource(ints = {4, 12})
    void aBalancedTrialHasTheFreedomOfItsSubjects(int subjects) {
        Sandwich sandwich = Sandwich.of(
                new LeastSquares(
                        Matrix.generate(3 * subjects, 1, (n, c) -> n / 3 % 2).toArray()),
                0,
                triples(subjects));

        assertThat(sandwich.freedom()).isCloseTo(subjects - 2, within(1e-9));
        assertThat(sandwich.bias()).isCloseTo((subjects - 2.0) / subjects, within(1e-9));
    }

    @Test
    void anyDesignAgreesWithTheQuadraticFormWrittenOut() {
        Random random = new Random(3);
        double[][] rows =
                Matrix.generate(21, 2, (n, c) -> random.nextGaussian() + n / 3).toArray();
        RealMatrix design = MatrixUtils.createRealMatrix(
                Matrix.generate(21, 3, (n, c) -> c < 2 ? rows[n][c] : 1).toArray());
        RealMatrix solver =
                MatrixUtils.inverse(design.transpose().multiply(design)).multiply(design.transpose());
        RealMatrix weights =
                MatrixUtils.createRealMatrix(Matrix.generate(7, 21, (s, n) -> n / 3 == s ? solver.getEntry(1, n) : 0)
                        .toArray());
        RealMatrix form = weights.multiply(
                        MatrixUtils.createRealIdentityMatrix(21).subtract(design.multiply(solver)))
                .multiply(weights.transpose());
        Sandwich sandwich = Sandwich.of(new LeastSquares(rows), 1, triples(7));

        assertThat(sandwich.bias()).isCloseTo(form.getTrace() / Math.pow(weights.getFrobeniusNorm(), 2), within(1e-9));
        assertThat(sandwich.freedom())
                .isCloseTo(Math.pow(form.getTrace(), 2) / form.multiply(form).getTrace(), within(1e-9));
    }

    private static List<int[]> triples(int subjects) {
        return IntStream.range(0, subjects)
                .mapToObj(s -> new int[] {3 * s, 3 * s + 1, 3 * s + 2})
                .toList();
    }
}
