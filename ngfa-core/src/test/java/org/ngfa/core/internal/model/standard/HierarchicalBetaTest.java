package org.ngfa.core.internal.model.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.ngfa.core.Series;
import org.ngfa.core.internal.model.binding.FixedCount;
import org.ngfa.core.internal.model.binding.InclusionTable;
import org.ngfa.core.prior.Count;
import org.ngfa.core.prior.InclusionBelief;

class HierarchicalBetaTest {
    /** Two views, and factors of which the last {@code unused} have no loadings. */
    record Case(HierarchicalBeta prior, List<Integer> sizes, List<List<Integer>> ones, int unused) {
        InclusionTable table() {
            return new InclusionTable(
                    sizes, ones.get(0).size() + unused, counts((m, n) -> n), counts((m, n) -> sizes.get(m) - n));
        }

        /** The same counts, with every factor listed. */
        Case spelledOut() {
            return new Case(
                    prior,
                    sizes,
                    ones.stream()
                            .map(row -> Stream.concat(row.stream(), Collections.nCopies(unused, 0).stream())
                                    .toList())
                            .toList(),
                    0);
        }

        double exact() {
            return ExactInclusion.logProbability(
                    prior,
                    spelledOut().ones.stream()
                            .map(row -> row.stream().mapToInt(n -> n).toArray())
                            .toArray(int[][]::new),
                    sizes.stream().mapToInt(size -> size).toArray());
        }

        /** The bound after each of 30 updates. */
        double[] bounds() {
            double[] bounds = new double[30];
            Series memory = Series.of();
            for (int round = 0; round < bounds.length; round++) {
                InclusionBelief belief = prior.update(table(), memory);
                bounds[round] = table().elbo(belief);
                memory = belief.memory();
            }
            return bounds;
        }

        private List<List<Count>> counts(BiFunction<Integer, Integer, Integer> count) {
            return IntStream.range(0, 2)
                    .mapToObj(m -> ones.get(m).stream()
                            .<Count>map(n -> new FixedCount(count.apply(m, n)))
                            .toList())
                    .toList();
        }
    }

    @Provide
    Arbitrary<Case> cases() {
        Arbitrary<Double> parameters = Arbitraries.of(0.1, 1.0, 3.0);
        return Combinators.combine(parameters, parameters, parameters, Arbitraries.longs())
                .as((kappa, shape, rate, seed) -> {
                    RandomGenerator random = new SplittableRandom(seed);
                    List<Integer> sizes = List.of(random.nextInt(1, 41), random.nextInt(1, 41));
                    int used = random.nextInt(1, 5);
                    List<List<Integer>> ones = sizes.stream()
                            .map(size -> Stream.generate(() ->
                                            Math.max(0, Math.min(size, random.nextInt(-size / 2, 3 * size / 2 + 1))))
                                    .limit(used)
                                    .toList())
                            .toList();
                    return new Case(new HierarchicalBeta(kappa, shape, rate), sizes, ones, random.nextInt(3));
                });
    }

    @Property(seed = "1", tries = 40)
    void theBoundLiesJustBelowTheExactMarginal(@ForAll("cases") Case given) {
        double gap = given.exact() - given.bounds()[29];
        assertThat(gap).isBetween(0.0, 5.0);
    }

    @Property(seed = "2")
    void anUpdateNeverLowersTheBound(@ForAll("cases") Case given) {
        double[] bounds = given.bounds();
        for (int round = 1; round < bounds.length; round++) {
            assertThat(bounds[round]).isGreaterThan(bounds[round - 1] - 1e-9);
        }
    }

    @Property(seed = "3", tries = 30)
    void oneStandInForTheUnusedFactorsChangesNothing(@ForAll("cases") Case given) {
        assertThat(given.bounds()).containsExactly(given.spelledOut().bounds(), within(1e-8));
    }

    /** At 5 standard errors, each of the 2 × 20 comparisons fails by chance less than once in 100,000. */
    @Property(seed = "4", tries = 20)
    void theSamplersTablesHaveTheRestaurantsMeanAndVariance(
            @ForAll @IntRange(max = 2000) int guests, @ForAll @IntRange(min = -20, max = 40) int tenLogA) {
        double a = Math.exp(tenLogA / 10.0);
        double[] chances =
                IntStream.range(0, guests).mapToDouble(i -> a / (a + i)).toArray();
        double mean = Arrays.stream(chances).sum();
        double variance = Arrays.stream(chances).map(p -> p * (1 - p)).sum();
        RandomGenerator random = new SplittableRandom(guests);
        int draws = 4000;
        double[] gaps = DoubleStream.generate(
                        () -> HierarchicalBetaSampler.tables(new FixedCount(guests), a, random) - mean)
                .limit(draws)
                .toArray();
        assertThat(Arrays.stream(gaps).sum() / draws).isCloseTo(0, within(5 * Math.sqrt(variance / draws)));
        assertThat(Arrays.stream(gaps).map(gap -> gap * gap).sum() / draws)
                .isCloseTo(variance, within(5 * Math.sqrt((variance + 2 * variance * variance) / draws)));
    }
}
