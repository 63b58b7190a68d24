package org.ngfa.core.internal.model.binding;

import org.ngfa.core.internal.numerics.special.Polygamma;
import org.ngfa.core.prior.Count;

/**
 * The number n of a factor's loadings in a view that are on, or off: a sum of independent Bernoulli variables, known by
 * the three numbers of equation (14) of Yang and Koeppl (2018). The case n = 0 is exact, and the rest is expanded to
 * second order around its mean (Teh, Kurihara and Welling 2008).
 *
 * @param mean E[n] = Σ ρ
 * @param variance V[n] = Σ ρ(1 − ρ)
 * @param logZero log p(n = 0) = Σ log(1 − ρ)
 */
public record GaussianCount(double mean, double variance, double logZero) implements Count {
    /** Below this, p(n = 0) is lost in rounding. */
    private static final double NEVER = -50;

    /** The count without one of its terms, which has this probability. */
    public GaussianCount without(double probability) {
        // No term's log(1 − ρ) is below −NEVER, so a count that is this far from 0 stays so.
        double rest = logZero < 2 * NEVER ? logZero : logZero - Math.log(1 - probability);
        return new GaussianCount(Math.max(mean - probability, 0), variance - probability * (1 - probability), rest);
    }

    /** E[log(a + n)] in (8), for the pseudo-count a and its logarithm. */
    public double expectedLog(double pseudoCount, double logPseudoCount) {
        if (logZero < NEVER && mean >= 1) {
            double centre = pseudoCount + mean;
            return Math.log(centre) - variance / (2 * centre * centre);
        }
        double positive = probabilityPositive();
        if (positive <= 0) {
            return logPseudoCount;
        }
        double centre = pseudoCount + mean / positive;
        double expansion = Math.log(centre) - varianceIfPositive(positive) / (2 * centre * centre);
        return (1 - positive) * logPseudoCount + positive * expansion;
    }

    /** Whether the count is never 0, even without one of its terms. */
    boolean isFarFromZero() {
        return logZero < 2 * NEVER && mean >= 2;
    }

    @Override
    public double logRising(double logPseudoCount) {
        double positive = probabilityPositive();
        if (positive <= 0) {
            return 0;
        }
        double curvature = Polygamma.trigamma(Math.exp(logPseudoCount) + mean / positive);
        return positive
                * (new FixedCount(mean / positive).logRising(logPseudoCount)
                        + varianceIfPositive(positive) * curvature / 2);
    }

    /** The expected number of tables (17). The second-order term needs Ψ″, where the paper prints Ψ′. */
    @Override
    public double tables(double logPseudoCount) {
        double positive = probabilityPositive();
        if (positive <= 0) {
            return 0;
        }
        double a = Math.exp(logPseudoCount);
        double curvature = a * Polygamma.tetragamma(a + mean / positive);
        return positive
                * (new FixedCount(mean / positive).tables(logPseudoCount)
                        + varianceIfPositive(positive) * curvature / 2);
    }

    /**
     * p₊ of (14), the probability that n is not 0. It is held between its exact limits 1 − exp(−E[n]) and E[n] against
     * rounding in a leave-one-out count.
     */
    private double probabilityPositive() {
        if (logZero < NEVER) {
            return Math.min(1, mean);
        }
        double exponent = Math.min(logZero, -mean);
        // Math.expm1 is several times slower, and this runs for every loading.
        return Math.min(exponent > -1e-5 ? -exponent * (1 + exponent / 2) : 1 - Math.exp(exponent), mean);
    }

    /** The variance of n given that it is not 0: V₊ = V/p₊ − (1 − p₊)·E₊². The printed (14) has only the first term. */
    private double varianceIfPositive(double positive) {
        double centre = mean / positive;
        return Math.max(variance / positive - (1 - positive) * centre * centre, 0);
    }

    @Override
    public boolean isRandom() {
        return true;
    }
}
