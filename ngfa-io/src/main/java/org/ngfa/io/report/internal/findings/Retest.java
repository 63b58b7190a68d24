package org.ngfa.io.report.internal.findings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.numerics.special.FalseDiscovery;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.MetadataColumn;

/**
 * One of a fit's links, tested again in another cohort: one-sided, in the direction that it had. Of groups, the two are compared that
 * lay farthest apart.
 *
 * @param effect its size there, signed so that above 0 is the same direction: a correlation of ranks, or a log hazard ratio
 * @param q the p-value after Benjamini and Hochberg's correction over the links that could be tested
 */
public record Retest(FoundLink link, int samples, double effect, double p, double q) {
    private static final double FALSE_DISCOVERY_RATE = 0.05;

    /** Those of the links that the new metadata let be tested. */
    static List<Retest> of(
            List<FoundLink> links,
            KnownScores scores,
            Metadata metadata,
            TestedColumns columns,
            List<SurvivalTests> survival) {
        List<Retest> tests = links.stream()
                .flatMap(link -> link.survival()
                        ? survival.stream()
                                .filter(time -> time.columns().time().equals(link.column()))
                                .map(time -> time.tests().get(link.factor()))
                                .map(cox -> oneSided(
                                        link, cox.samples(), Math.signum(link.effect()) * cox.effect(), cox.p()))
                        : metadata.columns().stream()
                                .filter(column -> column.name().equals(link.column())
                                        && (column.isNumeric()
                                                || !link.extremes().isEmpty()))
                                .map(column -> byRanks(link, column, scores, metadata, columns)))
                .filter(test -> !Double.isNaN(test.effect()))
                .toList();
        double[] q = FalseDiscovery.rates(tests.stream().mapToDouble(Retest::p).toArray());
        return IntStream.range(0, q.length)
                .mapToObj(i ->
                        new Retest(tests.get(i).link, tests.get(i).samples, tests.get(i).effect, tests.get(i).p, q[i]))
                .toList();
    }

    /** Whether it has the same direction, beyond chance. */
    public boolean holds() {
        return q < FALSE_DISCOVERY_RATE;
    }

    private static Retest byRanks(
            FoundLink link, MetadataColumn column, KnownScores scores, Metadata metadata, TestedColumns columns) {
        boolean groups = !link.extremes().isEmpty();
        int[] rows = Arrays.stream(NameMatch.places(scores.samples(), metadata.samples()))
                .map(row -> row < 0
                                || (groups
                                        && column.label(row)
                                                .filter(link.extremes()::contains)
                                                .isEmpty())
                        ? -1
                        : row)
                .toArray();
        TestedColumn tested = new TestedColumn(column, rows, groups);
        RankTest test =
                columns.testOf(tested).apply(Ranks.codes(scores.columns().get(link.factor())));
        double sign =
                groups ? (tested.levels().indexOf(link.extremes().get(0)) == 1 ? 1 : -1) : Math.signum(link.effect());
        return oneSided(link, test.samples(), sign * test.effect().size(), test.p());
    }

    private static Retest oneSided(FoundLink link, int samples, double effect, double p) {
        return new Retest(link, samples, effect, effect > 0 ? p / 2 : 1 - p / 2, Double.NaN);
    }
}
