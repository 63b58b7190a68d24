package org.ngfa.experiments.internal.tasks;

import java.util.List;
import org.ngfa.core.FittedView;
import org.ngfa.core.Prediction;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Metric.Better;

/**
 * How well predictive distributions describe held-out entries. The sums add up over samples and folds.
 *
 * @param logDensity the sum of the entries' log predictive densities
 * @param covered how many of them lie in their central interval; NaN if a likelihood cannot tell
 */
public record Predictive(double logDensity, double covered, long entries) {
    static final Predictive NONE = new Predictive(0, 0, 0);

    private static final double LEVEL = 0.9;

    static List<Metric<?>> metrics() {
        return List.of(
                new Metric<>(
                        "log-density",
                        "Mean log predictive density of the held-out entries",
                        Better.HIGHER,
                        Predictive.class,
                        sums -> sums.logDensity() / sums.entries()),
                new Metric<>(
                        "coverage",
                        "Share of the held-out entries in their central 90% predictive interval",
                        Better.NEITHER,
                        Predictive.class,
                        sums -> sums.covered() / sums.entries()));
    }

    /** Scores the values of one sample that are not NaN. Features that the fit left out, as constant ones, have no distribution. */
    static Predictive of(Prediction prediction, FittedView view, int sample, double[] values) {
        Predictive sums = NONE;
        for (int d = 0; d < values.length; d++) {
            if (!Double.isNaN(values[d]) && view.scales().get(d) > 0) {
                sums = sums.plus(new Predictive(
                        prediction.logDensity(view.name(), sample, d, values[d]),
                        prediction.coverage(view.name(), sample, d, values[d], LEVEL),
                        1));
            }
        }
        return sums;
    }

    Predictive plus(Predictive other) {
        return new Predictive(logDensity + other.logDensity, covered + other.covered, entries + other.entries);
    }
}
