package org.ngfa.experiments.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Matrix;

/** The expected values are those of SciPy's friedmanchisquare, rankdata and wilcoxon, and of statsmodels' multipletests. */
class RankingTest {
    private static final List<String> METHODS = List.of("a", "b", "c", "d");

    /** It has ties within data sets, differences of 0 and differences of equal size. */
    private static final Matrix LOSSES = Matrix.of(new double[][] {
        {-7, 1, 33, 31}, {-16, 3, 10, 25}, {-16, -16, 18, 40}, {3, 8, 1, 47}, {-19, 14, 13, 15}, {-7, -4, 20, 23},
        {15, -15, 16, 15}, {8, -18, 13, 26}, {-15, 13, 18, 34}, {10, -7, 8, 22}, {7, 12, 9, 18}, {-8, -3, 14, 23}
    });

    @Test
    void ranksAndTestsAreSciPys() {
        Ranking ranking = Ranking.of("mse", METHODS, LOSSES);

        assertThat(ranking.places().stream()
                        .mapToDouble(Ranking.Place::meanRank)
                        .toArray())
                .containsExactly(new double[] {1.5, 1.95833333, 2.75, 3.79166667}, within(1e-8));
        assertThat(ranking.friedman().statistic()).isCloseTo(22.144067796610177, within(1e-10));
        assertThat(ranking.friedman().p()).isCloseTo(6.087999176453705e-05, within(1e-14));
        assertThat(ranking.pairs().stream().mapToDouble(Ranking.Pair::p).toArray())
                .containsExactly(0.4638671875, 0.0068359375, 0.0009765625, 0.01025390625, 0.00048828125, 0.0029296875);
        assertThat(ranking.pairs().stream().mapToDouble(Ranking.Pair::corrected).toArray())
                .containsExactly(0.4638671875, 0.0205078125, 0.0048828125, 0.0205078125, 0.0029296875, 0.01171875);
        assertThat(ranking.ties()).containsExactly(List.of(0, 1));
    }

    @Test
    void manyDifferencesGetSciPysApproximation() {
        assertThat(RankTests.signedRank(
                        IntStream.range(0, 80).mapToDouble(i -> i * 37 % 23 - 9).toArray()))
                .isCloseTo(0.02688835357211165, within(1e-12));
    }

    @Test
    void equalMethodsAreSeldomToldApart() {
        Random random = new Random(1);
        long claims = IntStream.range(0, 1000)
                .mapToObj(trial ->
                        Ranking.of("mse", METHODS, Matrix.generate(15, 4, (row, column) -> random.nextGaussian())))
                .filter(ranking -> ranking.pairs().stream().anyMatch(Ranking.Pair::differ))
                .count();

        assertThat(claims).isLessThanOrEqualTo(50);
    }

    @Test
    void theFewestDataSetsAreThoseOnWhichAMethodThatAlwaysWinsIsToldApart() {
        IntFunction<Ranking> ordered = datasets ->
                Ranking.of("mse", METHODS, Matrix.generate(datasets, 4, (row, column) -> column * (row + 1.0)));
        int fewest = ordered.apply(2).fewestDatasets();

        assertThat(ordered.apply(fewest).ties()).isEmpty();
        assertThat(ordered.apply(fewest - 1).ties()).containsExactly(List.of(0, 3));
    }

    @Test
    void methodsThatAlwaysTieHaveAPOfOne() {
        Ranking ranking = Ranking.of("mse", METHODS, Matrix.generate(9, 4, (row, column) -> row));

        assertThat(ranking.friedman().p()).isEqualTo(1);
        assertThat(ranking.pairs()).allMatch(pair -> pair.p() == 1);
    }
}
