package org.ngfa.core.prior;

/**
 * How many loadings of one factor in one view are switched on, or off, as far as an engine knows: a random number n
 * for the collapsed engine, a fixed one for the others. Pseudo-counts a are given as logarithms, as they can underflow.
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
