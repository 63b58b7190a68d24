package org.ngfa.core;

import java.util.Arrays;

/**
 * What one sample's cells in one view say about its scores: with weights 1/variance over the observed features,
 * Σ x·E[g], Σ E[g gᵀ] and Σ x².
 */
final class ViewEvidence {
    private final int factors;
    private final double[] linear;
    private final double[] quadratic;
    private double squares;
    private int cells;

    /** {@code complete} holds the view's Σ E[g gᵀ] over all features, which saves the work where few are missing. */
    ViewEvidence(FittedView view, double[] complete, double[] values) {
        factors = view.loadings().mean().columns();
        linear = new double[factors];
        boolean mostlyObserved = Arrays.stream(values).filter(Double::isNaN).count() * 2 < values.length;
        quadratic = mostlyObserved ? complete.clone() : new double[factors * factors];
        for (int d = 0; d < values.length; d++) {
            boolean observed = !Double.isNaN(values[d]);
            if (observed != mostlyObserved) {
                addMoments(view, d, observed ? 1 : -1, quadratic);
            }
            if (observed && weight(view, d) > 0) {
                addCell(view, d, values[d] - view.centres().get(d));
            }
        }
    }

    /** Σ E[g gᵀ] / variance over all features of a view. */
    static double[] completeMoments(FittedView view) {
        int factors = view.loadings().mean().columns();
        double[] sum = new double[factors * factors];
        for (int d = 0; d < view.features().size(); d++) {
            addMoments(view, d, 1, sum);
        }
        return sum;
    }

    int cells() {
        return cells;
    }

    /** Adds this evidence, at a relative noise precision, to the natural parameters of the scores. */
    void addTo(double[] shift, double[] precision, double weight) {
        for (int k = 0; k < factors; k++) {
            shift[k] += weight * linear[k];
        }
        for (int i = 0; i < quadratic.length; i++) {
            precision[i] += weight * quadratic[i];
        }
    }

    /** E[Σ (x − f·g)² / variance] under scores of this mean and covariance. */
    double squaredError(double[] mean, double[] covariance) {
        double error = squares;
        for (int k = 0; k < factors; k++) {
            error -= 2 * mean[k] * linear[k];
            for (int j = 0; j < factors; j++) {
                error += quadratic[k * factors + j] * (mean[k] * mean[j] + covariance[k * factors + j]);
            }
        }
        return Math.max(error, 0);
    }

    private void addCell(FittedView view, int feature, double centred) {
        double weighted = weight(view, feature) * centred;
        for (int k = 0; k < factors; k++) {
            linear[k] += weighted * view.loadings().mean().get(feature, k);
        }
        squares += weighted * centred;
        cells++;
    }

    private static void addMoments(FittedView view, int feature, double sign, double[] sum) {
        double weight = sign * weight(view, feature);
        double[] loadings = view.loadings().mean().row(feature);
        int factors = loadings.length;
        for (int k = 0; k < factors; k++) {
            for (int j = 0; j < factors; j++) {
                sum[k * factors + j] += weight * loadings[k] * loadings[j];
            }
            sum[k * factors + k] += weight * view.loadings().variance().get(feature, k);
        }
    }

    private static double weight(FittedView view, int feature) {
        double variance = view.noise().featureVariances().get(feature);
        return variance > 0 ? 1 / variance : 0;
    }
}
