package org.ngfa.core.internal.data.advice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.ngfa.core.internal.data.preparation.ValueScale;
import org.ngfa.core.internal.numerics.special.Quantiles;

/**
 * Finds counts that have decimals, as programs write them that share reads among transcripts or scale for depth. Either
 * most are whole numbers all the same, or the features' variances rise with their means, from no less than a count's.
 */
final class EstimatedCounts {
    private static final int FEWEST_VALUES = 8;
    private static final int FEWEST_FEATURES = 10;
    private static final double MOSTLY = 2.0 / 3;
    private static final double LEAST_CORRELATION = 0.8;

    /** Of the variance to the mean, a little below a Poisson count's. */
    private static final double LEAST_DISPERSION = 0.8;

    /** Features that merely differ in units also vary with their means, but do not lean to the right. In standard errors. */
    private static final double LEAST_SKEW = 4;

    private EstimatedCounts() {}

    /** Takes sorted columns of values from 0 up, not all of them whole. */
    static Optional<Finding> in(String view, List<double[]> columns) {
        List<double[]> varying = columns.stream()
                .filter(column -> column.length >= FEWEST_VALUES && column[0] < column[column.length - 1])
                .toList();
        if (varying.size() < FEWEST_FEATURES
                || !leanRight(varying)
                || !(areMostlyWhole(varying) || varyLikeCounts(varying))) {
            return Optional.empty();
        }
        boolean zeros = varying.stream().anyMatch(column -> column[0] == 0);
        return Optional.of(Finding.warning(
                view,
                "varies as counts do: larger values vary more. A Gaussian fit then splits one factor into several. "
                        + BasicChecks.curesForCounts("counts with decimals", zeros ? "log1p" : "log")));
    }

    private static boolean leanRight(List<double[]> columns) {
        double sum = columns.stream()
                .mapToDouble(column -> new Skewness().evaluate(column))
                .sum();
        return sum
                > LEAST_SKEW
                        * Math.sqrt(columns.stream()
                                .mapToDouble(column -> 6.0 / column.length)
                                .sum());
    }

    private static boolean areMostlyWhole(List<double[]> columns) {
        return columns.stream()
                                .flatMapToDouble(Arrays::stream)
                                .filter(x -> x > 0)
                                .map(x -> x == Math.rint(x) ? 1 : 0)
                                .average()
                                .orElse(0)
                        > MOSTLY
                && columns.stream().anyMatch(column -> column[column.length - 1] > 2);
    }

    private static boolean varyLikeCounts(List<double[]> columns) {
        double[] means = columns.stream().mapToDouble(StatUtils::mean).toArray();
        double[] variances = columns.stream().mapToDouble(StatUtils::variance).toArray();
        double dispersion =
                Quantiles.median(IntStream.range(0, means.length).mapToDouble(d -> variances[d] / means[d]));
        return columns.stream().anyMatch(column -> column[column.length - 1] > ValueScale.LARGEST_LOGARITHM)
                && dispersion > LEAST_DISPERSION
                && new SpearmansCorrelation().correlation(means, variances) > LEAST_CORRELATION;
    }
}
