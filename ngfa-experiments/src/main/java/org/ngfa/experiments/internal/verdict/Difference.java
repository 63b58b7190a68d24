package org.ngfa.experiments.internal.verdict;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ngfa.experiments.internal.results.StudyResults.Row;

/**
 * The mean difference between two methods on one data set, with a 95% interval for what it would be on other data of the same kind.
 *
 * @param count the repeats that both methods finished
 * @param margin half the interval's width; NaN if there is none
 */
public record Difference(int count, double mean, double margin, Basis basis) {
    private static final double NORMAL_QUANTILE = 1.959963984540054;

    /** What an interval rests on. */
    public enum Basis {
        /** The repeats are independent, as they are on simulated data. */
        T("t", "95% t intervals over the repeats"),
        /** The folds of fixed data share their samples. */
        CORRECTED_T(
                "corrected-t",
                "95% intervals from the folds, widened for their shared samples as by Nadeau and Bengio (2003)"),
        /** The metric has a standard error of its own. */
        STANDARD_ERROR("standard-error", "95% intervals from the two standard errors and the repeats"),
        /** Nothing tells how the difference would vary. */
        NONE("none", "");

        private final String word;
        private final String meaning;

        Basis(String word, String meaning) {
            this.word = word;
            this.meaning = meaning;
        }

        /** Its name in tables. */
        public String word() {
            return word;
        }

        /** What such intervals are, for a caption. */
        public String meaning() {
            return meaning;
        }
    }

    /** The values of a method and of the one that it is compared with, in one repeat. */
    record Pair(Row method, Row base) {}

    static Difference overRepeats(List<Pair> pairs) {
        Spread spread = spread(pairs);
        return with(spread, spread.margin(), Basis.T);
    }

    /**
     * More repeats on the same samples tell nothing of other samples, so their spread alone gives no interval.
     *
     * @param standardError that of the difference if the two methods' errors were independent; NaN if the metric has none
     */
    static Difference onFixedData(List<Pair> pairs, double standardError) {
        Spread spread = spread(pairs);
        if (Double.isFinite(standardError)) {
            return with(
                    spread,
                    Math.hypot(NORMAL_QUANTILE * standardError, pairs.size() > 1 ? spread.margin() : 0),
                    Basis.STANDARD_ERROR);
        }
        return with(spread, correctedMargin(pairs), Basis.CORRECTED_T);
    }

    /** The mean ± the margin. */
    public String text() {
        return new Spread(count, mean, Double.NaN).text(margin);
    }

    /**
     * With J different folds, k to a repeat, the variance of the mean is s²(1/J + 1/(k − 1)). The second term is the ratio of test to
     * training samples, and does not shrink with more repeats. A fold that several repeats hold out alike counts once. Since further
     * repeats bring no further samples, the degrees of freedom are those of one repeat; with J − 1, the intervals covered only 89%.
     */
    private static double correctedMargin(List<Pair> pairs) {
        Map<String, SummaryStatistics> byFold = new TreeMap<>();
        int folds = Integer.MAX_VALUE;
        for (Pair pair : pairs) {
            Map<String, Double> others = pair.base().folds();
            if (others.isEmpty()
                    || !others.keySet().equals(pair.method().folds().keySet())) {
                return Double.NaN;
            }
            folds = Math.min(folds, others.size());
            pair.method()
                    .folds()
                    .forEach((fold, value) -> byFold.computeIfAbsent(fold, first -> new SummaryStatistics())
                            .addValue(value - Objects.requireNonNull(others.get(fold))));
        }
        Spread spread = Spread.of(
                byFold.values().stream().map(SummaryStatistics::getMean).toList());
        return byFold.isEmpty()
                ? Double.NaN
                : Spread.quantile(folds - 1) * spread.deviation() * Math.sqrt(1.0 / spread.count() + 1.0 / (folds - 1));
    }

    private static Spread spread(List<Pair> pairs) {
        return Spread.of(pairs.stream()
                .map(pair -> pair.method().value() - pair.base().value())
                .toList());
    }

    private static Difference with(Spread spread, double margin, Basis basis) {
        return new Difference(spread.count(), spread.mean(), margin, Double.isNaN(margin) ? Basis.NONE : basis);
    }
}
