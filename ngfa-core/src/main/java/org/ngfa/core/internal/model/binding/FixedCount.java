package org.ngfa.core.internal.model.binding;

import org.ngfa.core.internal.numerics.special.LogGamma;
import org.ngfa.core.internal.numerics.special.Polygamma;
import org.ngfa.core.prior.Count;

/**
 * A count that is known, or taken at its mean. Γ(a) is written as Γ(1 + a)/a, which holds when a underflows.
 *
 * @param mean the count, perhaps fractional
 */
public record FixedCount(double mean) implements Count {
    @Override
    public double logRising(double logPseudoCount) {
        if (mean <= 0) {
            return 0;
        }
        double a = Math.exp(logPseudoCount);
        return LogGamma.of(a + mean) - LogGamma.of(1 + a) + logPseudoCount;
    }

    @Override
    public double tables(double logPseudoCount) {
        if (mean <= 0) {
            return 0;
        }
        double a = Math.exp(logPseudoCount);
        return a * (Polygamma.digamma(1 + a + mean) - Polygamma.digamma(1 + a)) + mean / (a + mean);
    }
}
