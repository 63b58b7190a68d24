package org.ngfa.core.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixingTest {
    /** The halves (1, 3), (2, 4), (5, 7), (6, 8) have variance 2 each, and their means have variance 17/3. */
    @Test
    void rhatOfFourHalvesByHand() {
        Mixing mixing = Mixing.of(List.of(new double[] {1, 3, 2, 4}, new double[] {5, 7, 6, 8}));
        assertThat(mixing.rhat()).isCloseTo(Math.sqrt((1 + 17.0 / 3) / 2), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.9})
    void anAutoregressionHasItsKnownEffectiveSize(double correlation) {
        RandomGenerator random = new SplittableRandom(1);
        Mixing mixing =
                Mixing.of(Stream.generate(() -> DoubleStream.iterate(0, x -> correlation * x + random.nextGaussian())
                                .limit(10_000)
                                .toArray())
                        .limit(4)
                        .toList());
        assertThat(mixing.rhat()).isCloseTo(1, within(0.01));
        assertThat(mixing.effectiveSize())
                .isCloseTo(40_000 * (1 - correlation) / (1 + correlation), withinPercentage(15));
    }

    @Test
    void aDriftWithinOneChainShows() {
        Mixing mixing =
                Mixing.of(List.of(IntStream.range(0, 100).asDoubleStream().toArray()));
        assertThat(mixing.rhat()).isGreaterThan(2);
        assertThat(mixing.effectiveSize()).isLessThan(5);
    }

    @Test
    void constantChainsGiveFiniteFigures() {
        assertThat(Mixing.of(List.of(new double[4], new double[4]))).isEqualTo(new Mixing(1, 8));
        assertThat(Mixing.of(List.of(new double[4], new double[] {1, 1, 1, 1})).rhat())
                .isFinite()
                .isGreaterThan(100);
    }
}
