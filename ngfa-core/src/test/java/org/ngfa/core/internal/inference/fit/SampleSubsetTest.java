package org.ngfa.core.internal.inference.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.internal.model.entries.Poisson;

class SampleSubsetTest {
    private static final int[] CHOSEN = {130, 0, 64, 7, 99};

    /** One view has gaps and lacks a sample. The other is mostly zeros, or counts. */
    @ParameterizedTest
    @CsvSource({"true, 0.1", "false, 0.1", "true, 0.9"})
    void aSubsetHasTheSumsOfTheWholeUnderWeightsOfZeroAndOne(boolean sparse, double filled) {
        SplittableRandom random = new SplittableRandom(1);
        View gappy = Planted.draw(List.of("d"), 140, new int[] {70}, 1, 0.2, 1)
                .data()
                .views()
                .get(0)
                .selectSamples(IntStream.range(0, 140).filter(n -> n != 7).toArray());
        View counts = View.of(
                "counts",
                Matrix.generate(140, 90, (n, d) -> random.nextDouble() < filled ? 1 + random.nextInt(5) : 0)
                        .toArray());
        List<NamedLikelihood> likelihoods = List.of(
                sparse ? new NamedLikelihood("poisson", new Poisson()) : NamedLikelihood.GAUSSIAN,
                NamedLikelihood.GAUSSIAN);
        try (PreparedData whole = PreparedData.of(Dataset.of(counts, gappy), likelihoods, Settings.defaults(), 2)) {
            double[] scores = random.doubles(140).toArray();
            double[] weights = new double[140];
            Arrays.stream(CHOSEN).forEach(n -> weights[n] = 1);
            Passes subset = whole.select(CHOSEN);
            assertThat(subset.samples())
                    .containsExactly(
                            Arrays.stream(CHOSEN).mapToObj(whole.samples()::get).toArray(String[]::new));
            double[] expected =
                    sums(whole, new Operand(scores, null, 1, new int[] {0}, weights, Operand.Wanted.SQUARES));
            assertThat(sums(
                            subset,
                            Operand.of(
                                    Arrays.stream(CHOSEN)
                                            .mapToDouble(n -> scores[n])
                                            .toArray(),
                                    1,
                                    Operand.Wanted.SQUARES)))
                    .containsExactly(expected, within(1e-10));
            assertThat(subset.views().get(1).squares(0)).isCloseTo(expected[3 * 90 + 2], within(1e-10));
            assertThat(subset.views().get(1).has(3)).isFalse();
            assertThat(subset.select(4, 2).samples())
                    .isEqualTo(whole.select(99, 64).samples());
        }
    }

    @Test
    void aSampleTwiceOrNoneIsRefused() {
        try (PreparedData whole =
                PreparedData.of(Planted.simulationOne(10, 0, 1).data(), Settings.defaults(), 1)) {
            for (int[] samples : new int[][] {{}, {1, 1}, {10}, {-1}}) {
                assertThatThrownBy(() -> whole.select(samples))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("from 0 to 9");
            }
        }
    }

    private static double[] sums(Passes data, Operand scores) {
        return data
                .forFeatures(
                        List.of(scores, scores),
                        strip -> IntStream.range(strip.from(), strip.to())
                                .boxed()
                                .flatMapToDouble(
                                        d -> DoubleStream.of(strip.product(d, 0), strip.gram(d)[0], strip.squares(d)))
                                .toArray())
                .stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
