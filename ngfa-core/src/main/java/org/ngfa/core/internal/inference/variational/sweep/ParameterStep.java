package org.ngfa.core.internal.inference.variational.sweep;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Series;
import org.ngfa.core.inference.ExpandedStrip;
import org.ngfa.core.internal.model.binding.EntryView;

/**
 * Learns the parameters θ of each feature of a view, such as its dispersion. Each t = log θ takes one Newton step under a
 * Gaussian prior whose mean and variance are fitted to the view (empirical Bayes), and gets a Laplace approximation. Arrays hold the
 * first parameter of every feature, then the second, and so on.
 */
final class ParameterStep {
    private static final double LARGEST_LOG = Math.log(1e4);
    private static final double LEAST_PRIOR_VARIANCE = 0.01;
    private static final double DIFFERENCE = 0.01;
    private static final int ROUNDS = 20;

    private final EntryView entries;
    private final double[] logs;

    /** The ELBO's derivative in t and its curvature, which is raised until no step is longer than 1. */
    private final double[] slopes;

    private final double[] curvatures;
    private final int features;
    private Series values;
    private double elbo;

    ParameterStep(EntryView entries, Series before, int features) {
        this.entries = entries;
        this.values = before;
        this.features = features;
        this.logs = before.stream().map(Math::log).toArray();
        this.slopes = new double[logs.length];
        this.curvatures = new double[logs.length];
    }

    void observe(ExpandedStrip strip, int feature) {
        if (logs.length == 0) {
            return;
        }
        double here = entries.normaliser(feature, values.get(feature));
        double above = entries.normaliser(feature, Math.exp(logs[feature] + DIFFERENCE));
        double below = entries.normaliser(feature, Math.exp(logs[feature] - DIFFERENCE));
        slopes[feature] = (above - below) / (2 * DIFFERENCE);
        curvatures[feature] = (2 * here - above - below) / (DIFFERENCE * DIFFERENCE);
        for (int at = feature; at < logs.length; at += features) {
            slopes[at] += strip.slope(feature, at / features);
            curvatures[at] = Math.max(curvatures[at] + strip.curvature(feature, at / features), Math.abs(slopes[at]));
        }
    }

    void learn() {
        double[] learned = new double[logs.length];
        for (int from = 0; from < logs.length; from += features) {
            System.arraycopy(learnOne(from), 0, learned, from, features);
        }
        values = Series.generate(learned.length, i -> Math.exp(learned[i]));
        for (int d = 0; d < features; d++) {
            elbo += entries.normaliser(d, logs.length == 0 ? 1 : values.get(d));
        }
    }

    /** Each θ; those from before until {@link #learn} is called. */
    Series values() {
        return values;
    }

    /** The normalisers, less what the parameters cost. */
    double elbo() {
        return elbo;
    }

    /** The new t of the parameter whose values start at {@code from}. */
    private double[] learnOne(int from) {
        double[] updated = Arrays.copyOfRange(logs, from, from + features);
        double centre = StatUtils.mean(updated);
        double variance = StatUtils.populationVariance(updated) + 1;
        for (int round = 0; round < ROUNDS; round++) {
            double uncertainty = step(from, centre, variance, updated);
            centre = StatUtils.mean(updated);
            variance = Math.max(StatUtils.populationVariance(updated) + uncertainty, LEAST_PRIOR_VARIANCE);
        }
        for (int d = 0; d < features; d++) {
            elbo -= (Math.pow(updated[d] - centre, 2) / variance + Math.log1p(curvatures[from + d] * variance)) / 2;
        }
        return updated;
    }

    /** Writes each t's posterior mean under this prior, and returns their mean posterior variance. */
    private double step(int from, double centre, double variance, double[] updated) {
        double uncertainty = 0;
        for (int at = from; at < from + features; at++) {
            double own = 1 / (curvatures[at] + 1 / variance);
            double next = logs[at] + own * (slopes[at] + (centre - logs[at]) / variance);
            updated[at - from] = Math.max(-LARGEST_LOG, Math.min(next, LARGEST_LOG));
            uncertainty += own;
        }
        return uncertainty / features;
    }
}
