package org.ngfa.core.internal.model.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Series;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.prior.GammaPrecision;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.PrecisionPrior;

class PooledNoiseTest {
    private static final Series COUNTS = Series.generate(200, line -> 20 + line % 7);

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1})
    void noPriorOnAGridHasMoreEvidence(double unevenness) {
        Series squares = squares(unevenness);
        double found = evidence(new PooledNoise(NoisePrior.Sharing.FEATURE).fittedTo(COUNTS, squares), squares);
        for (double shape = 0.5; shape < 1000; shape *= 1.2) {
            for (double variance = 1; variance < 8; variance *= 1.05) {
                assertThat(evidence(new GammaPrecision(shape, shape * variance), squares))
                        .isLessThan(found + 1e-4);
            }
        }
    }

    @Test
    void evenNoiseIsPooledAndUnevenNoiseIsNot() {
        PooledNoise noise = new PooledNoise(NoisePrior.Sharing.FEATURE);
        assertThat(1 / noise.fittedTo(COUNTS, squares(0)).mean(20, 20 * 9)).isCloseTo(3, within(0.5));
        assertThat(1 / noise.fittedTo(COUNTS, squares(1)).mean(20, 20 * 9)).isCloseTo(9, within(1.5));
    }

    /** Variances are log-normal around 3. */
    private static Series squares(double unevenness) {
        Random random = new Random(1);
        return Series.generate(
                COUNTS.size(),
                line -> 3
                        * Math.exp(unevenness * random.nextGaussian())
                        * Draws.gamma(random, COUNTS.get(line) / 2, 0.5));
    }

    private static double evidence(PrecisionPrior prior, Series squares) {
        return IntStream.range(0, COUNTS.size())
                .mapToDouble(line -> prior.logEvidence(COUNTS.get(line), squares.get(line)))
                .sum();
    }
}
