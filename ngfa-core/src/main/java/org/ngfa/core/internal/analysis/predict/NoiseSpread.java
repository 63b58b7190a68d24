package org.ngfa.core.internal.analysis.predict;

import java.util.Arrays;

/**
 * How much noise varies among the samples of one view: a gamma distribution of the relative precision, matched to the
 * training samples, which serves as the prior of a new sample.
 *
 * @param typical the mean noise factor
 * @param strength twice the gamma's shape, so the number of entries that the prior is worth; infinite if noise is shared
 */
record NoiseSpread(double typical, double strength) {
    static NoiseSpread of(double[] factors) {
        double mean = Arrays.stream(factors).average().orElse(1);
        double variance = Arrays.stream(factors)
                .map(f -> (f - mean) * (f - mean))
                .average()
                .orElse(0);
        // The moments of an inverse gamma give its shape as 2 + mean² / variance.
        return new NoiseSpread(mean, 2 * (2 + mean * mean / variance));
    }

    boolean varies() {
        return strength < 1e12;
    }

    /** E[relative precision] after {@code entries} entries with this weighted squared error. */
    double precision(int entries, double error) {
        return varies() ? (strength + entries) / (typical * (strength - 2) + error) : 1 / typical;
    }

    /** E[noise factor], likewise. */
    double factor(int entries, double error) {
        return varies() ? (typical * (strength - 2) + error) / (strength + entries - 2) : typical;
    }
}
