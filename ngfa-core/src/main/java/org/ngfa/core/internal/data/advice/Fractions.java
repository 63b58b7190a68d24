package org.ngfa.core.internal.data.advice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds fractions that crowd towards 0 or 1, as those of methylation do. The sign is Box and Cox's: the features are more
 * likely as Gaussians on the scale of logits than as they are, once the change of scale is allowed for.
 */
final class Fractions {
    private static final int FEWEST_VALUES = 8;

    /** In nats for each value. */
    private static final double LEAST_GAIN = 0.05;

    /** With more values of exactly 0 or 1, as in images, logits would only move the crowd. */
    private static final double MOST_AT_THE_ENDS = 0.25;

    private Fractions() {}

    /** Takes sorted columns of values from 0 up. */
    static Optional<Finding> in(String view, List<double[]> columns) {
        double largest = columns.stream()
                .mapToDouble(column -> column[column.length - 1])
                .max()
                .orElse(0);
        // Small fractions need no more than a logarithm.
        if (largest > 1 || largest < 0.5) {
            return Optional.empty();
        }
        List<double[]> inner = columns.stream()
                .map(column -> Arrays.stream(column).filter(x -> x > 0 && x < 1).toArray())
                .filter(column -> column.length >= FEWEST_VALUES && column[0] < column[column.length - 1])
                .toList();
        if (entries(inner) < (1 - MOST_AT_THE_ENDS) * entries(columns)
                || !(inner.stream().mapToDouble(Fractions::gain).sum() > LEAST_GAIN * entries(inner))) {
            return Optional.empty();
        }
        return Optional.of(
                Finding.warning(
                        view,
                        "holds fractions that crowd towards 0 or 1. A Gaussian fit then splits one factor into several. Add --transform logit."));
    }

    private static double entries(List<double[]> columns) {
        return columns.stream().mapToDouble(column -> column.length).sum();
    }

    /** The log likelihood that a feature gains as a Gaussian of its logits. */
    private static double gain(double[] values) {
        double[] logits = Arrays.stream(values).map(x -> Math.log(x / (1 - x))).toArray();
        double jacobian = Arrays.stream(values).map(x -> -Math.log(x * (1 - x))).sum();
        return jacobian
                + values.length
                        / 2.0
                        * Math.log(StatUtils.populationVariance(values) / StatUtils.populationVariance(logits));
    }
}
