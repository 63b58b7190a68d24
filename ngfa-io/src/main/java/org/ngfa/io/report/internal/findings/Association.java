package org.ngfa.io.report.internal.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ngfa.core.internal.numerics.special.FalseDiscovery;
import org.ngfa.io.report.internal.Words;

/**
 * How one factor goes with one metadata column.
 *
 * @param column the covariate's place among those tested
 * @param q the p-value after Benjamini and Hochberg's correction over all factors and columns
 */
public record Association(int factor, int column, TestedColumn covariate, RankTest test, double q) {
    private static final double FALSE_DISCOVERY_RATE = 0.05;
    private static final double NOTABLE_STRENGTH = 0.02;

    /** Every pair, column by column and within a column factor by factor. */
    static List<Association> test(List<double[]> factors, TestedColumns columns) {
        List<TestedColumn> covariates = columns.usable();
        if (covariates.isEmpty()) {
            return List.of();
        }
        List<int[]> codes = factors.stream().map(Ranks::codes).toList();
        List<RankTest> tests = new ArrayList<>();
        for (TestedColumn covariate : covariates) {
            Function<int[], RankTest> test = columns.testOf(covariate);
            codes.forEach(factor -> tests.add(test.apply(factor)));
        }
        double[] q =
                FalseDiscovery.rates(tests.stream().mapToDouble(RankTest::p).toArray());
        List<Association> all = new ArrayList<>();
        for (int i = 0; i < q.length; i++) {
            int column = i / factors.size();
            all.add(new Association(i % factors.size(), column, covariates.get(column), tests.get(i), q[i]));
        }
        return all;
    }

    /** Those that survive the correction, the most certain first. */
    public static List<Association> found(List<Association> all) {
        return all.stream()
                .filter(Association::isFound)
                .sorted(Comparator.comparingDouble(
                                (Association pair) -> pair.test().p())
                        .thenComparingDouble(pair -> -pair.test().strength()))
                .toList();
    }

    /** The notable links, the strongest first. */
    public static List<Association> notable(List<Association> all) {
        return all.stream()
                .filter(Association::isNotable)
                .sorted(Comparator.comparingDouble(link -> -link.test().strength()))
                .toList();
    }

    /** Each column's strongest notable link, the strongest first. */
    public static List<Association> clearest(List<Association> all) {
        Map<Integer, Association> best = new LinkedHashMap<>();
        notable(all).forEach(link -> best.putIfAbsent(link.column(), link));
        return List.copyOf(best.values());
    }

    /** A p- or q-value as text. With many samples they underflow. */
    public static String chance(double value) {
        return value < 1e-300 ? "<1e−300" : Words.number(value);
    }

    /** Found, and strong enough to name: among 100,000 samples nearly every link is beyond chance. */
    public boolean isNotable() {
        return isFound() && test.strength() >= NOTABLE_STRENGTH;
    }

    public boolean isFound() {
        return q < FALSE_DISCOVERY_RATE;
    }
}
