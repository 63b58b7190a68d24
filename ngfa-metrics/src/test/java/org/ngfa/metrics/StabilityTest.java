package org.ngfa.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ngfa.metrics.Matrices.disguised;
import static org.ngfa.metrics.Matrices.gaussian;
import static org.ngfa.metrics.Matrices.ofColumns;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.Vectors;

class StabilityTest {
    private static final double[][] TRUTH = {
        {3, 0, 0, 1, 0, -2}, {0, 2, 0, 0, 1, 0}, {0, 0, 0, 0, 0, 0}, {0, 0, 4, 0, 0, 1}
    };
    private static final double[][] FOUND = {
        {2.5, 0.3, 0, 1, 0, -1}, {1, 0, 0, 0.5, 0, -2}, {0, -1, 0.2, 0, -1, 0}, {1, 1, 1, 1, 1, 1}, {0.4, 0, 3, 0, 1, 0}
    };

    @Test
    void sparseIndexEqualsThatOfAnIndependentImplementation() {
        assertThat(Stability.sparseIndex(ofColumns(TRUTH), ofColumns(FOUND)))
                .isCloseTo(0.8478890563026983, within(1e-12));
        assertThat(Stability.sparseIndex(ofColumns(TRUTH[0]), ofColumns(FOUND)))
                .isCloseTo(0.5993382657423684, within(1e-12));
        assertThat(Stability.sparseIndex(ofColumns(TRUTH), ofColumns(FOUND[0])))
                .isCloseTo(0.7439459192068356, within(1e-12));
    }

    @Test
    void sparseIndexRunsFromNoFactorsToAPerfectFit() {
        Matrix truth = ofColumns(new double[] {1, -1, 0, 0}, new double[] {0, 0, 2, -2});
        assertThat(Stability.sparseIndex(truth, truth)).isCloseTo(1, within(1e-12));
        assertThat(Stability.sparseIndex(truth, Matrix.generate(4, 0, (d, k) -> 0)))
                .isZero();
    }

    @Property(seed = "1")
    void sparseIndexIgnoresOrderSignScaleAndSide(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int k1, @ForAll @IntRange(min = 1, max = 6) int k2) {
        Random random = new Random(seed);
        Matrix first = gaussian(random, 12, k1);
        Matrix second = gaussian(random, 12, k2);
        assertThat(Stability.sparseIndex(disguised(second, random, 200), disguised(first, random, 200)))
                .isCloseTo(Stability.sparseIndex(first, second), within(1e-10))
                .isBetween(0.0, 1.0);
    }

    @Property(seed = "2")
    void denseIndicesEqualTheirDefinitions(
            @ForAll long seed, @ForAll @IntRange(max = 4) int k1, @ForAll @IntRange(max = 4) int k2) {
        Random random = new Random(seed);
        Matrix first = gaussian(random, 7, k1);
        Matrix second = gaussian(random, 7, k2);
        double squares = 0;
        double trace = 0;
        for (int i = 0; i < 7; i++) {
            for (int j = 0; j < 7; j++) {
                double gap = Vectors.dot(first.row(i), first.row(j)) - Vectors.dot(second.row(i), second.row(j));
                squares += gap * gap;
                trace += i == j ? gap : 0;
            }
        }
        assertThat(Stability.denseIndex(first, second)).isCloseTo(squares / 49, within(1e-10));
        assertThat(Stability.denseTraceIndex(first, second)).isCloseTo(Math.abs(trace) / 49, within(1e-10));
    }

    @Property(seed = "3")
    void denseIndexIsZeroForARotation(@ForAll long seed) {
        Random random = new Random(seed);
        Matrix truth = gaussian(random, 9, 2);
        double angle = random.nextDouble(7);
        Matrix rotated = Matrix.generate(
                9,
                2,
                (d, k) -> Math.cos(angle) * truth.get(d, k) + (2 * k - 1) * Math.sin(angle) * truth.get(d, 1 - k));
        assertThat(Stability.denseIndex(truth, rotated)).isBetween(0.0, 1e-12);
    }
}
