package org.ngfa.core.prior;

/**
 * The number n of a factor's loadings in one view that are switched on, or of those that are off, as far as an engine
 * knows it. The collapsed engine treats n as random, and the others as fixed. The methods take a pseudo-count a as its
 * logarithm, since a itself can underflow.
 */
public interface Count {
    /** E[n]. */
    double mean();

    /** E[log Γ(a + n) − log Γ(a)]. */
    double logRising(double logPseudoCount);

    /** E[a·(Ψ(a + n) − Ψ(a))], the expected number of tables of a Chinese restaurant with n guests. */
    double tables(double logPseudoCount);

    /** Whether n is random, as under the collapsed engine. If not, it is taken to be its mean, which may be fractional. */
    default boolean isRandom() {
        return false;
    }
}
