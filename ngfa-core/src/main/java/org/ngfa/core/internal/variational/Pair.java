package org.ngfa.core.internal.variational;

/**
 * Sums over the features of one view, for one factor that is switched on in it.
 *
 * @param factor the factor's column in the scores
 * @param age sweeps since it was switched on
 * @param ones Σ ρ
 * @param spread Σ ρ(1 − ρ)
 * @param logNoOnes Σ log(1 − ρ)
 * @param logNoZeros Σ log ρ
 * @param slabCount how many values the slab's precision governs: Σ ρ, or D for the factorised posterior
 * @param slabSquares their Σ E[w²]
 * @param ownBound the entropy of z, and the expected log prior and the entropy of w and λ
 * @param fitGain what the expected log likelihood would lose if these loadings alone were set to zero
 */
record Pair(
        int factor,
        int age,
        double ones,
        double spread,
        double logNoOnes,
        double logNoZeros,
        double slabCount,
        double slabSquares,
        double ownBound,
        double fitGain) {
    /** The sums of loadings that are as likely on as off, with w ~ N(0, 1). */
    static Pair fresh(int factor, int features) {
        double half = features / 2.0;
        double logHalf = features * Math.log(0.5);
        return new Pair(factor, 0, half, half / 2, logHalf, logHalf, half, half, 0, 0);
    }

    Pair renumbered(int newFactor) {
        return new Pair(newFactor, age, ones, spread, logNoOnes, logNoZeros, slabCount, slabSquares, ownBound, fitGain);
    }
}
