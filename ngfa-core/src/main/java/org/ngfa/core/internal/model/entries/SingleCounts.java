package org.ngfa.core.internal.model.entries;

import java.util.Optional;
import org.ngfa.core.internal.numerics.kernel.SingleKernels;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * The expansions of counts in single precision: the formulas of {@link NegativeBinomial}, {@link Poisson} and {@link TemperedCounts}.
 * Each loop is short and over whole arrays, so that the compiler turns it into vector instructions.
 */
public enum SingleCounts {
    NEGATIVE_BINOMIAL,
    POISSON,
    TEMPERED_NEGATIVE_BINOMIAL,
    TEMPERED_POISSON;

    private static final float PSEUDOCOUNT = (float) TemperedCounts.PSEUDOCOUNT;

    /** Empty for a likelihood that has no such expansion. */
    public static Optional<SingleCounts> of(EntryLikelihood likelihood) {
        boolean tempered = likelihood instanceof TemperedCounts;
        EntryLikelihood plain = likelihood instanceof TemperedCounts derived ? derived.of() : likelihood;
        if (plain instanceof NegativeBinomial) {
            return Optional.of(tempered ? TEMPERED_NEGATIVE_BINOMIAL : NEGATIVE_BINOMIAL);
        }
        return plain instanceof Poisson ? Optional.of(tempered ? TEMPERED_POISSON : POISSON) : Optional.empty();
    }

    /** Fills in the first {@code size} entries as {@link EntryLikelihood#expand} does. */
    public void expand(SingleEntries entries, int size, boolean withParameter, SingleKernels kernels) {
        if (this == NEGATIVE_BINOMIAL) {
            softplus(entries, size, kernels);
            if (withParameter) {
                inParameter(entries, size);
            }
            negativeBinomial(entries, size);
            return;
        }
        rates(entries.means, entries.variances, entries.weights, size);
        kernels.exp(entries.weights, size);
        if (this == POISSON) {
            poisson(entries, size);
        } else {
            overdispersions(
                    entries.weights, entries.parameters, this == TEMPERED_POISSON ? 0 : 1, entries.curvatures, size);
            tempered(entries, size, kernels);
        }
    }

    /** {@link TiltedSoftplus} with one Newton step, and then the gradients. The slopes serve as scratch. */
    private static void softplus(SingleEntries entries, int size, SingleKernels kernels) {
        difference(entries.logParameters, entries.means, entries.weights, size);
        kernels.exp(entries.weights, size);
        tilt(entries.weights, entries.means, entries.logParameters, entries.variances, entries.slopes, size);
        kernels.exp(entries.slopes, size);
        rest(entries.slopes, entries.weights, entries.variances, entries.gradients, entries.bounds, size);
        improve(entries.slopes, entries.variances, entries.weights, size);
        kernels.log(entries.gradients, size);
        float[] y = entries.values;
        float[] theta = entries.parameters;
        float[] tilts = entries.weights;
        float[] softplus = entries.bounds;
        float[] gradients = entries.gradients;
        for (int i = 0; i < size; i++) {
            softplus[i] += gradients[i];
            gradients[i] = y[i] - (y[i] + theta[i]) * tilts[i];
        }
    }

    private static void difference(float[] left, float[] right, float[] out, int size) {
        for (int i = 0; i < size; i++) {
            out[i] = left[i] - right[i];
        }
    }

    /** Turns inverse odds into tilts, and gives the exponents under them. */
    private static void tilt(
            float[] tilts, float[] means, float[] shifts, float[] variances, float[] exponents, int size) {
        for (int i = 0; i < size; i++) {
            float tilt = 1 / (1 + tilts[i]);
            tilts[i] = tilt;
            exponents[i] = means[i] - shifts[i] + (0.5f - tilt) * variances[i];
        }
    }

    /**
     * Gives 1 + odds, and what the bound has besides its logarithm. That includes what rounding took from the sum, since nearly Poisson
     * counts have tiny odds and a huge θ to multiply them by. The odds become their probability.
     */
    private static void rest(float[] odds, float[] tilts, float[] variances, float[] totals, float[] rest, int size) {
        for (int i = 0; i < size; i++) {
            float total = 1 + odds[i];
            float inverse = 1 / total;
            totals[i] = total;
            rest[i] = 0.5f * tilts[i] * tilts[i] * variances[i] + (odds[i] - (total - 1)) * inverse;
            odds[i] *= inverse;
        }
    }

    private static void improve(float[] targets, float[] variances, float[] tilts, int size) {
        for (int i = 0; i < size; i++) {
            tilts[i] += (targets[i] - tilts[i]) / (1 + variances[i] * targets[i] * (1 - targets[i]));
        }
    }

    private static void inParameter(SingleEntries entries, int size) {
        float[] y = entries.values;
        float[] theta = entries.parameters;
        float[] softplus = entries.bounds;
        float[] tilts = entries.weights;
        float[] gradients = entries.gradients;
        float[] slopes = entries.slopes;
        float[] curvatures = entries.curvatures;
        for (int i = 0; i < size; i++) {
            slopes[i] = 0 - gradients[i] - theta[i] * softplus[i];
        }
        for (int i = 0; i < size; i++) {
            curvatures[i] = theta[i] * (softplus[i] - 2 * tilts[i]) + (y[i] + theta[i]) * tilts[i] * (1 - tilts[i]);
        }
    }

    private static void negativeBinomial(SingleEntries entries, int size) {
        float[] y = entries.values;
        float[] theta = entries.parameters;
        float[] logTheta = entries.logParameters;
        float[] means = entries.means;
        float[] softplus = entries.bounds;
        float[] tilts = entries.weights;
        for (int i = 0; i < size; i++) {
            softplus[i] = y[i] * (means[i] - logTheta[i]) - (y[i] + theta[i]) * softplus[i];
        }
        for (int i = 0; i < size; i++) {
            tilts[i] *= (y[i] + theta[i]) * (1 - tilts[i]);
        }
    }

    private static void rates(float[] means, float[] variances, float[] exponents, int size) {
        for (int i = 0; i < size; i++) {
            exponents[i] = means[i] + 0.5f * variances[i];
        }
    }

    private static void poisson(SingleEntries entries, int size) {
        float[] y = entries.values;
        float[] means = entries.means;
        float[] rates = entries.weights;
        float[] bounds = entries.bounds;
        float[] gradients = entries.gradients;
        for (int i = 0; i < size; i++) {
            bounds[i] = y[i] * means[i] - rates[i];
            gradients[i] = y[i] - rates[i];
        }
    }

    private static void overdispersions(float[] rates, float[] theta, float share, float[] out, int size) {
        for (int i = 0; i < size; i++) {
            out[i] = 1 + share * rates[i] / theta[i];
        }
    }

    private static void tempered(SingleEntries entries, int size, SingleKernels kernels) {
        float[] y = entries.values;
        float[] rates = entries.weights;
        float[] overdispersions = entries.curvatures;
        float[] residuals = entries.gradients;
        for (int i = 0; i < size; i++) {
            float shifted = rates[i] + PSEUDOCOUNT;
            residuals[i] = 1
                    + rates[i]
                            / (shifted / overdispersions[i] * shifted
                                    + PSEUDOCOUNT * PSEUDOCOUNT / (shifted + PSEUDOCOUNT));
        }
        for (int i = 0; i < size; i++) {
            float ratio = (y[i] + PSEUDOCOUNT) / (rates[i] + PSEUDOCOUNT);
            residuals[i] *= ratio * ratio;
        }
        kernels.log(residuals, size);
        for (int i = 0; i < size; i++) {
            residuals[i] *= 0.5f * (rates[i] + PSEUDOCOUNT + 0.5f) / overdispersions[i];
        }
    }
}
