package org.ngfa.core.internal.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.ngfa.core.internal.numerics.special.LogGamma;

class KernelsTest {
    private static final List<Kernels> BOTH = List.of(new PlainKernels(), KernelChoice.best());

    @Test
    void theVectorKernelsAreChosenWhereTheModuleIsPresent() {
        assertThat(KernelChoice.best().name()).isEqualTo("vector");
    }

    @Property(seed = "1", tries = 60)
    void productsEqualTheirDefinition(
            @ForAll @IntRange(min = 1, max = 9) int blocks,
            @ForAll @IntRange(min = 0, max = 67) int steps,
            @ForAll @IntRange(min = 1, max = 7) int strides,
            @ForAll boolean transposed,
            @ForAll long seed) {
        Random random = new Random(seed);
        assertProduct(blocks * Kernels.BLOCK, steps, strides * Kernels.BLOCK, transposed, random);
    }

    @Property(seed = "1")
    void soDoThoseOfWholeTiles(@ForAll @IntRange(min = 1, max = 7) int strides, @ForAll boolean transposed) {
        assertProduct(Kernels.ROW, Kernels.ROW, strides * Kernels.BLOCK, transposed, new Random(strides));
    }

    private static void assertProduct(int lines, int steps, int stride, boolean transposed, Random random) {
        int lineStep = transposed ? 1 : steps;
        int step = transposed ? lines : 1;
        double[] a = normal(random, lines * steps);
        double[] thin = normal(random, (3 + steps) * stride);
        double[] before = normal(random, lines * stride);
        double[] expected = before.clone();
        for (int at = 0; at < expected.length; at++) {
            for (int i = 0; i < steps; i++) {
                expected[at] += a[at / stride * lineStep + i * step] * thin[(3 + i) * stride + at % stride];
            }
        }
        for (Kernels kernels : BOTH) {
            double[] out = before.clone();
            kernels.multiplyAdd(a, lineStep, step, lines, steps, thin, 3, stride, out);
            assertThat(out).containsExactly(expected, within(1e-12));
        }
    }

    @Property(seed = "2", tries = 60)
    void gatheredSumsEqualTheirDefinition(
            @ForAll @IntRange(min = 0, max = 37) int count,
            @ForAll @IntRange(min = 1, max = 4) int strides,
            @ForAll long seed) {
        Random random = new Random(seed);
        int stride = strides * Kernels.BLOCK;
        double[] left = normal(random, 50 * stride);
        double[] right = normal(random, 50 * stride);
        int[] offsets = random.ints(40, 0, 50).map(row -> row * stride).toArray();
        for (Kernels kernels : BOTH) {
            double[] out = new double[5 + (stride + 1) * stride];
            kernels.gatherOuter(left, right, offsets, count, stride, out, 5);
            for (int j = 0; j < stride; j++) {
                for (int c = j; c < stride; c++) {
                    double expected = 0;
                    for (int i = 0; i < count; i++) {
                        expected += left[offsets[i] + j] * right[offsets[i] + c];
                    }
                    assertThat(out[5 + j * stride + c]).isCloseTo(expected, within(1e-12));
                }
            }
        }
    }

    @Property(seed = "3", tries = 40)
    void weightedSquaresEqualTheirDefinition(
            @ForAll @IntRange(min = 1, max = 8) int lineBlocks,
            @ForAll @IntRange(min = 1, max = 8) int stepBlocks,
            @ForAll boolean transposed,
            @ForAll long seed) {
        Random random = new Random(seed);
        int lines = lineBlocks * Kernels.BLOCK;
        int steps = stepBlocks * Kernels.BLOCK;
        int lineStep = transposed ? 1 : steps;
        int step = transposed ? lines : 1;
        double[] a = normal(random, lines * steps);
        double[] weights = normal(random, 8 + steps);
        double[] expected = IntStream.range(0, lines)
                .mapToDouble(j -> IntStream.range(0, steps)
                        .mapToDouble(i -> Math.pow(a[j * lineStep + i * step], 2) * weights[8 + i])
                        .sum())
                .toArray();
        for (Kernels kernels : BOTH) {
            double[] out = new double[lines];
            kernels.addSquares(a, lineStep, step, lines, steps, weights, 8, out);
            assertThat(out).containsExactly(expected, within(1e-11));
        }
    }

    private static double[] normal(Random random, int count) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }

    @Test
    void exponentialsAndLogarithmsAreThoseOfTheLibrary() {
        double[] arguments = new SplittableRandom(1)
                .doubles(1003, -1, 1)
                .map(x -> 700 * x * x * x)
                .toArray();
        for (Kernels kernels : List.of(KernelChoice.best(), new PlainKernels())) {
            double[] values = arguments.clone();
            kernels.exp(values, 1001);
            double[] logarithms = values.clone();
            kernels.log(logarithms, 1001);
            for (int i = 0; i < 1001; i++) {
                assertThat(values[i] / Math.exp(arguments[i])).isCloseTo(1, within(2e-14));
                assertThat(logarithms[i]).isCloseTo(Math.log(values[i]), within(2e-15 * (1 + Math.abs(arguments[i]))));
            }
            assertThat(logarithms).endsWith(arguments[1001], arguments[1002]);
            double[] extremes = {-1e300, 1e300};
            kernels.exp(extremes, 2);
            assertThat(Arrays.stream(extremes)).allMatch(value -> value > 0 && Double.isFinite(value));
        }
    }

    @Test
    void rowsAreSubtractedAsByALoop() {
        RandomGenerator random = new SplittableRandom(2);
        double[] rows = random.doubles(5L * Kernels.ROW).toArray();
        double[] weights = random.doubles(7).toArray();
        double[] expected = new double[Kernels.ROW];
        Arrays.setAll(
                expected,
                c -> -IntStream.range(0, 5)
                                .mapToDouble(j -> weights[2 + j] * rows[j * Kernels.ROW + c])
                                .sum()
                        - (c >= 8 && c < 24 ? 3 * rows[c - 7] : 0));
        for (Kernels kernels : List.of(KernelChoice.best(), new PlainKernels())) {
            double[] out = new double[Kernels.ROW];
            kernels.subtractRows(weights, 2, 5, rows, out);
            kernels.subtractScaled(3, rows, 1, 16, out, 8);
            assertThat(out).containsExactly(expected, within(1e-12));
        }
    }

    @Test
    void logGammaIsThatOfTheLibrary() {
        for (double x = 1e-8; x < 1e8; x *= 1.7) {
            assertThat(LogGamma.of(x)).isCloseTo(Gamma.logGamma(x), within(1e-13 * (1 + Math.abs(Gamma.logGamma(x)))));
        }
    }
}
