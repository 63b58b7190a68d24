package org.ngfa.core.internal.inference.gibbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.ngfa.core.internal.inference.gibbs.move.ChainState;
import org.ngfa.core.internal.inference.gibbs.move.ViewState;

/** Draws made by hand: factor k has a cosine of frequency k + 1 for scores, and loads on features 2k and 2k + 1. */
class AveragingTest {
    private static final int SAMPLES = 12;
    private static final int FEATURES = 8;
    private static final int COLUMNS = 3;

    @Test
    void orderSignScaleAndShiftAreUndoneWithinAChain() {
        ChainAverage chain = chain(1, 0, 1, 2);
        assertThat(chain.inUse()).hasSize(3);
        for (FactorAverage factor : chain.factors()) {
            assertThat(factor.mean().norm()).isCloseTo(Math.sqrt(SAMPLES / 2.0 * 5), within(1e-9));
            assertThat(IntStream.range(0, FEATURES).mapToDouble(factor.loadings()::variance))
                    .allMatch(variance -> variance < 1e-20);
        }
        assertThat(chain.views().get(0).offsets().toArray()).containsExactly(new double[FEATURES], within(1e-12));
    }

    @Test
    void chainsWithTheSameFactorsInAnyOrderAgree() {
        Consensus consensus = new Consensus(List.of(chain(1, 0, 1, 2), chain(2, 2, 0, 1), chain(3, 1, 2, 0)));
        assertThat(consensus.factors()).isEqualTo(3);
        assertThat(consensus.unanimous()).isEqualTo(3);
    }

    @Test
    void theOddChainOutNeitherChoosesTheFactorsNorGoesUnnoticed() {
        Consensus consensus = new Consensus(List.of(chain(1, 0, 3), chain(2, 0, 1, 2), chain(3, 0, 1, 2)));
        assertThat(consensus.factors()).isEqualTo(3);
        assertThat(consensus.unanimous()).isEqualTo(1);
        assertThat(consensus.mixing()).anyMatch(mixing -> mixing.rhat() > 2);
    }

    @Test
    void aFactorOfAFewDrawsIsNotInUse() {
        RandomGenerator random = new SplittableRandom(1);
        ChainAverage chain = chain(1, 0, 1);
        IntStream.range(0, 8).forEach(i -> chain.add(draw(random, 0, 1, 2), true, view -> true, KeptDraws.NONE));
        assertThat(chain.inUse()).hasSize(2);
    }

    @Property(seed = "1")
    void pooledMomentsAreThoseOfAllTheValues(@ForAll @IntRange(min = 1, max = 19) int split, @ForAll long seed) {
        double[] values = new SplittableRandom(seed).doubles(20).toArray();
        RunningMoments first = new RunningMoments(1);
        RunningMoments negated = new RunningMoments(1);
        IntStream.range(0, 20)
                .forEach(i -> (i < split ? first : negated).add(new double[] {values[i]}, i < split ? 1 : -1));
        first.pool(negated, -1);
        assertThat(first.means()[0]).isCloseTo(StatUtils.mean(values), within(1e-12));
        assertThat(first.variance(0)).isCloseTo(StatUtils.populationVariance(values), within(1e-12));
    }

    private static ChainAverage chain(long seed, int... factors) {
        RandomGenerator random = new SplittableRandom(seed);
        ChainAverage chain = ChainAverage.empty(draw(random, factors));
        IntStream.range(0, 20).forEach(i -> chain.add(draw(random, factors), true, view -> true, KeptDraws.NONE));
        return chain;
    }

    /** The same fitted values each time, in another of the forms that the likelihood cannot tell apart. */
    private static ChainState draw(RandomGenerator random, int... factors) {
        int width = COLUMNS + 1;
        double[] scores = new double[SAMPLES * width];
        double[] loadings = new double[FEATURES * width];
        Arrays.fill(scores, 1);
        int turn = random.nextInt(COLUMNS);
        for (int i = 0; i < factors.length; i++) {
            int column = (i + turn) % COLUMNS;
            double scale = (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 2);
            double shift = random.nextGaussian();
            for (int n = 0; n < SAMPLES; n++) {
                scores[n * width + column] = scale * Math.cos(2 * Math.PI * (factors[i] + 1) * n / SAMPLES) + shift;
            }
            for (int size = 1; size <= 2; size++) {
                int row = (2 * factors[i] + size - 1) * width;
                loadings[row + column] = size / scale;
                loadings[row + COLUMNS] = -shift * size / scale;
            }
        }
        return new ChainState(COLUMNS, scores, List.of(new ViewState(loadings, ones(SAMPLES), ones(FEATURES))));
    }

    private static double[] ones(int size) {
        return DoubleStream.generate(() -> 1).limit(size).toArray();
    }
}
