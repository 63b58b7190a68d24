package org.ngfa.core.internal.inference.variational.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ngfa.core.internal.inference.variational.search.Landscape.match;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.View;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.numerics.Vectors;

/** The moves that merge, delete, unmix and split factors: each from a local optimum with that fault, and from the truth. */
class ReshapingMovesTest {
    private static final int CELLS = 600;
    private static final int GENES = 120;

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void mergeJoinsAFactorThatHasACopyInEachView(int seed) {
        Planted planted = twoSharedFactors(seed);
        double[][] truth = Landscape.truth(planted);
        try (Landscape landscape = Landscape.gaussian(planted.data())) {
            VariationalState copied = landscape.settled(
                    landscape.problem.reshape(landscape.at(truth[0], truth[0], truth[1]), (m, k) -> k == m || k == 2));
            assertThat(copied.factors()).isEqualTo(3);

            VariationalState mended = landscape.after("merge", copied);

            assertThat(mended.factors()).isEqualTo(2);
            assertThat(mended.pairs()).isEqualTo(4);
            assertThat(List.of(truth)).allMatch(scores -> match(scores, mended) > 0.95);
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void mergeTriesTwoTrueFactorsThatCorrelateButKeepsBoth(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] first = DoubleStream.generate(random::nextGaussian).limit(200).toArray();
        double[] second = Arrays.stream(first)
                .map(x -> 0.7 * x + 0.7 * random.nextGaussian())
                .toArray();
        Dataset data = Dataset.of(Stream.of(first, second)
                .map(scores -> View.of(
                        scores == first ? "first" : "second",
                        Matrix.generate(
                                        scores.length,
                                        40,
                                        (n, d) -> (d < 10 ? 2 * scores[n] : 0) + random.nextGaussian())
                                .toArray()))
                .toList());
        try (Landscape landscape = Landscape.gaussian(data)) {
            VariationalState both =
                    landscape.settled(landscape.problem.reshape(landscape.at(first, second), (m, k) -> k == m));

            assertThat(landscape.proposes("merge", both)).isTrue();
            assertThat(landscape.accepts("merge", both)).isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void mergeRemovesACopyThatHasTakenSomeOfAFactorsFeatures(int seed) {
        Planted planted = twoSharedFactors(seed);
        double[][] truth = Landscape.truth(planted);
        try (Landscape landscape = Landscape.gaussian(planted.data())) {
            VariationalState whole = landscape.settledAt(truth);
            double[] scores = Landscape.scores(whole, 0);
            VariationalState copied = landscape.settled(exchanged(
                    landscape,
                    whole,
                    List.of(scores, scores, Landscape.scores(whole, 1)),
                    (d, old) -> d % 2 == 0 ? new double[] {old[0], 0, old[1]} : new double[] {0, old[0], old[1]}));
            assertThat(copied.factors()).isEqualTo(3);

            VariationalState mended = landscape.after("merge", copied);

            assertThat(mended.factors()).isEqualTo(2);
            assertThat(List.of(truth)).allMatch(one -> match(one, mended) > 0.95);
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void trueFactorsAreNeitherMergedNorUnmixedNorSplit(int seed) {
        Planted planted = twoSharedFactors(seed);
        try (Landscape landscape = Landscape.gaussian(planted.data())) {
            VariationalState whole = landscape.settledAt(Landscape.truth(planted));

            assertThat(whole.factors()).isEqualTo(2);
            assertThat(List.of("merge", "unmix", "split")).noneMatch(move -> landscape.proposes(move, whole));
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void unmixTurnsTwoMixturesBackIntoSparseFactors(int seed) {
        Planted planted = twoSharedFactors(seed);
        double[][] truth = Landscape.truth(planted);
        try (Landscape landscape = Landscape.gaussian(planted.data())) {
            VariationalState mixed = landscape.settledAt(mixture(truth, 1), mixture(truth, -1));
            assertThat(List.of(truth)).allMatch(scores -> match(scores, mixed) < 0.9);

            VariationalState mended = landscape.after("unmix", mixed);

            assertThat(mended.factors()).isEqualTo(2);
            assertThat(List.of(truth)).allMatch(scores -> match(scores, mended) > 0.98);
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void splitGivesEachCellTypesProgrammeAFactorOfItsOwn(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] programmes = programmes(random);
        try (Landscape landscape = Landscape.counts(cellTypes(programmes, random))) {
            VariationalState apart = landscape.settledAt(programmes[0], programmes[1], types());
            double[] sum = Landscape.scores(apart, 0);
            Vectors.add(sum, 1, Landscape.scores(apart, 1));
            VariationalState joined = landscape.settled(exchanged(
                    landscape, apart, List.of(sum), (d, old) -> new double[] {d % 3 == 2 ? 0 : old[d % 3]}));
            assertThat(joined.factors()).isEqualTo(2);

            VariationalState mended = landscape.after("split", joined);

            assertThat(mended.factors()).isEqualTo(3);
            assertThat(List.of(programmes)).allMatch(scores -> match(scores, mended) > 0.8);
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void splitLeavesProgrammesThatAreApartAlone(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] programmes = programmes(random);
        try (Landscape landscape = Landscape.counts(cellTypes(programmes, random))) {
            VariationalState apart = landscape.settledAt(programmes[0], programmes[1], types());

            assertThat(apart.factors()).isEqualTo(3);
            assertThat(landscape.accepts("split", apart)).isFalse();
        }
    }

    private static Planted twoSharedFactors(int seed) {
        return Planted.draw(List.of("ss", "ss"), 100, new int[] {100, 100}, 4, 0, seed);
    }

    /** The sum or the difference of two factors' scores, over √2. */
    private static double[] mixture(double[][] two, int sign) {
        return IntStream.range(0, two[0].length)
                .mapToDouble(n -> (two[0][n] + sign * two[1][n]) / Math.sqrt(2))
                .toArray();
    }

    /** New factors in the place of a state's first two. A feature's new loadings follow from its index and its old ones. */
    private static VariationalState exchanged(
            Landscape landscape,
            VariationalState state,
            List<double[]> scores,
            BiFunction<Integer, double[], double[]> row) {
        return new FactorExchange(Set.of(0, 1), scores, m -> {
                    ViewLoadings old = state.loadings().get(m);
                    return IntStream.range(0, old.features())
                            .mapToObj(d -> row.apply(d, new double[] {old.mean(d, 0), old.mean(d, 1)}))
                            .toArray(double[][]::new);
                })
                .applyTo(landscape.problem, state);
    }

    private static double[] types() {
        return IntStream.range(0, CELLS).mapToDouble(n -> 1 - 2 * (n % 2)).toArray();
    }

    /** For each cell type, scores that are zero in the other. */
    private static double[][] programmes(SplittableRandom random) {
        return Matrix.generate(2, CELLS, (type, n) -> n % 2 == type ? random.nextGaussian(0, Math.sqrt(2)) : 0)
                .toArray();
    }

    /**
     * Two cell types, each with markers that the other hardly expresses and a programme among them. A third of the genes are
     * expressed everywhere.
     */
    private static Dataset cellTypes(double[][] programmes, SplittableRandom random) {
        Matrix loadings = Matrix.generate(
                GENES, 2, (d, type) -> d % 3 == type && random.nextDouble() < 0.6 ? random.nextGaussian(0, 0.42) : 0);
        Matrix levels = Matrix.generate(GENES, 1, (d, unused) -> random.nextGaussian(0.5, 0.7));
        Matrix counts = Matrix.generate(CELLS, GENES, (n, d) -> {
            int type = n % 2;
            double silenced = d % 3 == 1 - type ? 3 : 0;
            double rate = Math.exp(levels.get(d, 0) - silenced + programmes[type][n] * loadings.get(d, type));
            return PoissonSampler.of(random::nextLong, rate * Draws.gamma(random, 10, 10))
                    .sample();
        });
        return Dataset.of(View.of("rna", counts.toArray()));
    }
}
