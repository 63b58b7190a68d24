package org.ngfa.io.report.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Settings;
import org.ngfa.io.table.Metadata;

class SubjectsTest {
    @Test
    void subjectsAreKnownByTheirNameOrByTheirTraits() {
        IntFunction<String> trait = i -> i / 6 % 2 == 0 ? "a" : "b";
        assertThat(columns("Patient_ID", 6, 6, trait).subjects()).isPresent();
        assertThat(columns("family", 30, 6, trait).subjects()).isPresent();
        assertThat(columns("cell type", 10, 6, trait).subjects()).isEmpty();
        assertThat(columns("plate", 30, 6, i -> i % 2 == 0 ? "a" : "b").subjects())
                .isEmpty();
        assertThat(columns("patient", 30, 1, trait).subjects()).isEmpty();
    }

    /** Each subject's scores wander on their own, so neither its trait nor the time has any effect. */
    @Test
    void chanceLinksAreAsRareAsTheyShouldBe() {
        for (IntFunction<String> value :
                List.<IntFunction<String>>of(i -> i / 10 % 2 == 0 ? "a" : "b", i -> i % 10 + ".5")) {
            assertThat(falseAlarms(columns("subject", 30, 10, value))).isBetween(0.02, 0.08);
            assertThat(falseAlarms(independent(columns("subject", 30, 10, value))))
                    .isGreaterThan(0.15);
        }
    }

    @Test
    void aTraitIsTestedOnTheSubjects() {
        double[] scores = IntStream.range(0, 24).asDoubleStream().toArray();
        // Kruskal and Wallis's H for ranks 1 to 4 against 5 to 8 is 16 / 3.
        assertThat(p(scores, columns("subject", 8, 3, i -> i < 12 ? "a" : "b")))
                .isCloseTo(0.020921335337794, within(1e-12));
    }

    @Test
    void threeVisitsOfFewSubjectsGiveFriedmansTest() {
        int[][] orders = {{0, 1, 2}, {0, 2, 1}, {0, 1, 2}, {1, 0, 2}};
        double[] scores = IntStream.range(0, 12)
                .mapToDouble(i -> 10 * (i / 3) + orders[i / 3][i % 3])
                .toArray();
        // The rank sums are 5, 8 and 11, so the statistic is 4.5 on two degrees of freedom.
        assertThat(p(scores, columns("subject", 4, 3, i -> "visit" + i % 3)))
                .isCloseTo(Math.exp(-4.5 / 2), within(1e-12));
    }

    @Test
    void aSmallEffectWithinSubjectsIsFoundBesideLargeDifferencesBetweenThem() {
        double[] scores =
                IntStream.range(0, 60).mapToDouble(i -> 10 * (i / 2) + i % 2).toArray();
        TestedColumns columns = columns("subject", 30, 2, i -> i % 2 == 0 ? "before" : "after");
        assertThat(p(scores, columns)).isLessThan(1e-6);
        assertThat(p(scores, independent(columns))).isGreaterThan(0.5);
    }

    private static double falseAlarms(TestedColumns columns) {
        Random random = new Random(4);
        int alarms = 0;
        for (int draw = 0; draw < 400; draw++) {
            double[] scores = new double[300];
            for (int i = 0; i < scores.length; i++) {
                scores[i] = (i % 10 == 0 ? 0 : scores[i - 1]) + random.nextGaussian();
            }
            alarms += p(scores, columns) < 0.05 ? 1 : 0;
        }
        return alarms / 400.0;
    }

    private static TestedColumns independent(TestedColumns columns) {
        return new TestedColumns(
                columns.usable(), List.of(), Optional.empty(), columns.adjustment(), Map.of(), List.of());
    }

    private static double p(double[] scores, TestedColumns columns) {
        return Association.test(List.<double[]>of(scores), columns)
                .get(0)
                .test()
                .p();
    }

    private static TestedColumns columns(String name, int subjects, int visits, IntFunction<String> value) {
        List<List<String>> rows = IntStream.range(0, subjects * visits)
                .mapToObj(i -> List.of("s" + i, value.apply(i), "p" + i / visits))
                .toList();
        return TestedColumns.of(
                Metadata.of(List.of("sample", "value", name), rows),
                rows.stream().map(row -> row.get(0)).toList(),
                Settings.defaults(),
                Optional.empty());
    }
}
