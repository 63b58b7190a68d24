package org.ngfa.core.internal.model.entries;

import org.ngfa.core.likelihood.Elementwise;
import org.ngfa.core.likelihood.Entries;

/**
 * The bound E[log(1 + e^ψ)] ≤ a²v/2 + log(1 + e^(m + (½ − a)v)) for ψ ~ N(m, v), which holds for any a and is tightest
 * where a is the logistic function of that last exponent (Saul and Jordan 1999; Knowles and Minka 2011). There its
 * derivative in m is a, and in v it is a(1 − a)/2.
 */
final class TiltedSoftplus {
    private TiltedSoftplus() {}

    /** With ψ = η − log θ, leaves the bound in the entries' bounds and a in their weights, after some Newton steps on a. */
    static void bound(Entries entries, int steps) {
        int size = entries.size();
        double[] tilts = entries.weights();
        negated(entries.means(), entries.logParameters(), tilts, size);
        Elementwise.exp(tilts, size);
        logistic(tilts, size);
        double[] odds = entries.gradients();
        for (int step = 0; step < steps; step++) {
            tilted(entries.means(), entries.logParameters(), entries.variances(), tilts, odds, size);
            Elementwise.exp(odds, size);
            improve(odds, entries.variances(), tilts, entries.bounds(), size);
        }
        Elementwise.log(odds, size);
        add(odds, entries.bounds(), size);
    }

    private static void negated(double[] means, double[] shifts, double[] out, int size) {
        for (int i = 0; i < size; i++) {
            out[i] = shifts[i] - means[i];
        }
    }

    private static void logistic(double[] inverseOdds, int size) {
        for (int i = 0; i < size; i++) {
            inverseOdds[i] = 1 / (1 + inverseOdds[i]);
        }
    }

    private static void tilted(
            double[] means, double[] shifts, double[] variances, double[] tilts, double[] out, int size) {
        for (int i = 0; i < size; i++) {
            out[i] = means[i] - shifts[i] + (0.5 - tilts[i]) * variances[i];
        }
    }

    /** Keeps a²v/2 and 1 + e^(…) of the present a, and moves a by a Newton step. */
    private static void improve(double[] odds, double[] variances, double[] tilts, double[] quadratic, int size) {
        for (int i = 0; i < size; i++) {
            double tilt = tilts[i];
            double variance = variances[i];
            double total = 1 + odds[i];
            double target = odds[i] / total;
            quadratic[i] = 0.5 * tilt * tilt * variance;
            tilts[i] = tilt + (target - tilt) / (1 + variance * target * (1 - target));
            odds[i] = total;
        }
    }

    private static void add(double[] terms, double[] sums, int size) {
        for (int i = 0; i < size; i++) {
            sums[i] += terms[i];
        }
    }
}
