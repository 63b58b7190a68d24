package org.ngfa.io.report.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.numerics.special.FalseDiscovery;
import org.ngfa.io.table.Metadata;

/** Expected values are from SciPy's kruskal and spearmanr, scikit-learn's roc_auc_score and R's p.adjust. */
class AssociationTest {
    private static final double[] SCORES = {0.3, -1.2, 0.8, 2.5, 0.8, -0.4, 1.1, -2.0, 0.1, 0.8, -0.7, 1.9};

    @Test
    void groupsWithTiesAndAGap() {
        RankTest test = test(SCORES, column("a b a c a b NA b c a b c"));

        assertThat(10 * test.strength()).isCloseTo(7.345679012345685, within(1e-12));
        assertThat(test.p()).isCloseTo(0.025404231961644062, within(1e-12));
        assertThat(test.direction()).isEqualTo("highest in “c”, lowest in “b”");
    }

    @Test
    void zerosAndOnesAreTwoGroups() {
        RankTest test = test(SCORES, column("1 0 0 1 1 0 1 0 1 0 0 1"));

        assertThat(test.p()).isCloseTo(0.036048707594432836, within(1e-12));
        assertThat(test.direction()).isEqualTo("higher in “1” (AUC 0.86)");
    }

    @Test
    void numbersWithTiesAndGaps() {
        RankTest test = test(SCORES, column("51.5 40 62 NA 62 47 58.5 45 40 70 NA 66"));

        assertThat(Math.sqrt(test.strength())).isCloseTo(0.8086573819746492, within(1e-12));
        assertThat(test.p()).isCloseTo(0.004622301689119576, within(1e-12));
        assertThat(test.direction()).isEqualTo("rises with column (ρ = 0.81)");
    }

    @Test
    void farTailsKeepTheirDigits() {
        double[] rising = IntStream.range(0, 400).asDoubleStream().toArray();

        assertThat(test(rising, column(400, i -> i < 200 ? "low" : "high")).p())
                .isCloseTo(4.794731539891123e-67, withinPercentage(1e-6));
        assertThat(test(rising, column(400, i -> "" + (i + 0.5 + i * 37 % 401))).p())
                .isCloseTo(1.3907365705809564e-61, withinPercentage(1e-6));
    }

    @Test
    void aPerfectOrderOfFiveIsTwoOfTheirPermutations() {
        RankTest test = test(new double[] {1, 2, 3, 4, 5}, column("9.5 7 5 3 1"));

        assertThat(test.p()).isCloseTo(2.0 / 120, within(1e-12));
        assertThat(test.direction()).startsWith("falls");
    }

    @Test
    void unknownScoresAreLeftOutWithTheGroupsThatOnlyTheyHave() {
        double[] scores = Arrays.copyOf(SCORES, 14);
        Arrays.fill(scores, 12, 14, Double.NaN);

        RankTest test = test(scores, column("1 0 0 1 1 0 1 0 1 0 0 1 -1 -1"));

        assertThat(test.samples()).isEqualTo(12);
        assertThat(test.p()).isCloseTo(0.036048707594432836, within(1e-12));
        assertThat(test.direction()).isEqualTo("higher in “1” (AUC 0.86)");
    }

    @Test
    void aConstantFactorGoesWithNothing() {
        assertThat(test(new double[6], column("a a a b b b")).p()).isEqualTo(1);
    }

    @Test
    void correctsAsBenjaminiAndHochberg() {
        assertThat(FalseDiscovery.rates(new double[] {0.04, 0.001, 0.03, 0.5, 0.03, 0.012, 0.9}))
                .containsExactly(
                        new double[] {0.056, 0.007, 0.0525, 0.583333333333333, 0.0525, 0.042, 0.9}, within(1e-12));
    }

    @Test
    void aFewNumberedBatchesAreGroupsAndAgesAreNumbers() {
        assertThat(column(60, i -> "" + i % 3).usable().get(0).isGrouped()).isTrue();
        assertThat(column(60, i -> "" + (30 + i % 20)).usable().get(0).isGrouped())
                .isFalse();
    }

    @Test
    void namesConstantsAndNearlyEmptyColumnsAreNotTested() {
        for (String cells : List.of("a b c d e f", "x x x x NA x", "1 2 NA NA NA 3")) {
            assertThat(column(cells).usable()).isEmpty();
            assertThat(column(cells).notes()).singleElement().asString().startsWith("Not tested");
        }
    }

    @Property(seed = "1")
    void ranksByCountingEqualRanksBySorting(@ForAll @Size(min = 1, max = 40) List<@IntRange(max = 9) Integer> digits) {
        double[] values = digits.stream().mapToDouble(digit -> digit - 4).toArray();
        int[] kept = IntStream.range(0, values.length).filter(i -> i % 3 != 1).toArray();

        double[] ranks = Ranks.centred(Ranks.codes(values), kept);

        assertThat(Arrays.stream(ranks)
                        .map(rank -> rank + (kept.length + 1) / 2.0)
                        .toArray())
                .containsExactly(new NaturalRanking()
                        .rank(Arrays.stream(kept).mapToDouble(i -> values[i]).toArray()));
    }

    @Test
    void factorsCorrelateAsInCommonsMath() {
        Random random = new Random(2);
        double[] first = random.doubles(30).toArray();
        double[] second = Arrays.stream(first)
                .map(value -> 5 - value + random.nextDouble())
                .toArray();

        assertThat(FactorCorrelations.pearson(List.of(first, second)).get(0, 1))
                .isCloseTo(new PearsonsCorrelation().correlation(first, second), within(5e-4));
    }

    private static RankTest test(double[] scores, TestedColumns column) {
        return Association.test(List.<double[]>of(scores), column).get(0).test();
    }

    private static TestedColumns column(String cells) {
        String[] split = cells.split(" ");
        return column(split.length, i -> split[i]);
    }

    /** The rows are in reverse, so that only matching by name gives the right answer. */
    private static TestedColumns column(int samples, IntFunction<String> cell) {
        List<List<String>> rows = IntStream.range(0, samples)
                .map(i -> samples - 1 - i)
                .mapToObj(i -> List.of("s" + i, cell.apply(i)))
                .toList();
        List<String> names = IntStream.range(0, samples).mapToObj(i -> "s" + i).toList();
        return TestedColumns.of(
                Metadata.of(List.of("sample", "column"), rows), names, Settings.defaults(), Optional.empty());
    }
}
