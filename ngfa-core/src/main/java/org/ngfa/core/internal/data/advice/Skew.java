package org.ngfa.core.internal.data.advice;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.preparation.ValueScale;
import org.ngfa.core.internal.numerics.special.Quantiles;

/** Finds values from 0 up that need a transform: proportions, fractions, estimated counts, and intensities with a long upper tail. */
final class Skew {
    private static final int FEWEST_VALUES = 8;

    /** As for a log-normal whose logarithm has a standard deviation of a quarter. */
    private static final double SKEWED = 0.75;

    /** Of the last decile to the first. With less, the logarithm is nearly a straight line. */
    private static final double WIDE_RATIO = 2;

    private static final int FEWEST_PARTS = 4;

    private Skew() {}

    static Optional<Finding> in(ViewExcerpt excerpt) {
        View view = excerpt.view();
        List<double[]> columns = excerpt.someColumns().stream()
                .filter(column -> column.length > 0)
                .toList();
        if (columns.stream().anyMatch(column -> column[0] < 0)) {
            return Optional.empty();
        }
        if (holdsProportions(view)) {
            return Optional.of(Finding.warning(
                    view.name(),
                    "holds proportions: its samples have the same total. The largest parts then make most of the"
                            + " factors, and move against each other. Add --transform clr."));
        }
        return Fractions.in(view.name(), columns)
                .or(() -> longTail(view, columns))
                .or(() -> EstimatedCounts.in(view.name(), columns));
    }

    private static Optional<Finding> longTail(View view, List<double[]> columns) {
        List<double[]> byLevel = columns.stream()
                .map(column -> Arrays.stream(column).filter(value -> value > 0).toArray())
                .filter(values -> values.length >= FEWEST_VALUES && values[0] < values[values.length - 1])
                .sorted(Comparator.comparingDouble(values -> ViewExcerpt.quantile(values, 0.5)))
                .toList();
        // log(1 + x) leaves the faint features skewed, so only the stronger half tells whether it was taken.
        List<double[]> positive = byLevel.subList(byLevel.size() / 2, byLevel.size());
        if (positive.isEmpty() || looksLikeLoggedCounts(columns)) {
            return Optional.empty();
        }
        double skewness = median(positive, values -> new Skewness().evaluate(values));
        double afterLog = median(
                positive,
                values -> new Skewness()
                        .evaluate(Arrays.stream(values).map(Math::log).toArray()));
        double ratio =
                median(positive, values -> ViewExcerpt.quantile(values, 0.9) / ViewExcerpt.quantile(values, 0.1));
        double standardError = Math.sqrt(6 / median(positive, values -> values.length) / positive.size());
        if (skewness < SKEWED + 2 * standardError || ratio < WIDE_RATIO || !(Math.abs(afterLog) < skewness / 2)) {
            return Optional.empty();
        }
        boolean zeros = columns.stream().anyMatch(column -> column[0] == 0);
        return Optional.of(Finding.warning(
                view.name(),
                String.format(
                        Locale.ROOT,
                        "has a long upper tail (skewness %.1f in its typical feature), so single large values will"
                                + " make factors. Add --transform %s. If they are counts with decimals, use --transform log-normalise or --likelihood counts.",
                        skewness,
                        zeros ? "log1p" : "log")));
    }

    /** Mostly zeros and nothing large, as single-cell counts are after log(1 + x), which leaves some skew. */
    private static boolean looksLikeLoggedCounts(List<double[]> columns) {
        return median(columns, column -> ViewExcerpt.quantile(column, 0.5)) == 0
                && columns.stream().allMatch(column -> column[column.length - 1] < ValueScale.LARGEST_LOGARITHM)
                && columns.stream().anyMatch(column -> column[column.length - 1] > 1);
    }

    /** The totals are all 1, 100, a million or the like, but for rounding. */
    private static boolean holdsProportions(View view) {
        double[] totals = IntStream.range(0, view.samples().size())
                .mapToDouble(n ->
                        Arrays.stream(view.row(n)).filter(value -> value > 0).sum())
                .filter(total -> total > 0)
                .sorted()
                .toArray();
        if (totals.length < FEWEST_VALUES || view.features().size() < FEWEST_PARTS) {
            return false;
        }
        double usual = ViewExcerpt.quantile(totals, 0.5);
        boolean round = Math.abs(Math.log10(usual) - Math.rint(Math.log10(usual))) < 1e-3;
        return round && ViewExcerpt.robustSpread(totals) < 1e-3 * usual;
    }

    private static double median(List<double[]> columns, ToDoubleFunction<double[]> statistic) {
        return Quantiles.median(columns.stream().mapToDouble(statistic));
    }
}
