package org.ngfa.core.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimumHypergeometricTest {
    @ParameterizedTest
    @CsvSource({"12, 4, 7", "12, 1, 3", "10, 7, 10", "14, 3, 2"})
    void thePValueIsTheShareOfAllSetsThatStandOutAsMuch(int features, int size, int depth) {
        HypergeometricDistribution[] draws = IntStream.rangeClosed(0, depth)
                .mapToObj(n -> new HypergeometricDistribution(null, features, size, n))
                .toArray(HypergeometricDistribution[]::new);
        List<int[]> sets = new ArrayList<>();
        CombinatoricsUtils.combinationsIterator(features, size)
                .forEachRemaining(set -> sets.add(Arrays.stream(set)
                        .map(place -> place + 1)
                        .filter(rank -> rank <= depth)
                        .toArray()));
        double[] statistics = sets.stream()
                .mapToDouble(ranks -> IntStream.rangeClosed(1, depth)
                        .mapToDouble(cut -> draws[cut].upperCumulativeProbability((int)
                                Arrays.stream(ranks).filter(rank -> rank <= cut).count()))
                        .min()
                        .orElseThrow())
                .toArray();
        MinimumHypergeometric test = new MinimumHypergeometric(features, size, features);
        for (int s = 0; s < sets.size(); s++) {
            double statistic = statistics[s];
            double share = Arrays.stream(statistics)
                            .filter(other -> other <= statistic + 1e-12)
                            .count()
                    / (double) sets.size();
            assertThat(test.test(sets.get(s), depth).p()).isCloseTo(share, within(1e-12));
        }
    }

    @Test
    void aSetAtTheVeryTopHasTheChanceOfBeingDrawnWhole() {
        MinimumHypergeometric.Verdict verdict = new MinimumHypergeometric(20_000, 40, 1000)
                .test(IntStream.rangeClosed(1, 40).toArray(), 1000);
        assertThat(verdict.members()).isEqualTo(40);
        assertThat(verdict.p())
                .isCloseTo(Math.exp(-CombinatoricsUtils.binomialCoefficientLog(20_000, 40)), withinPercentage(1e-6));
    }
}
