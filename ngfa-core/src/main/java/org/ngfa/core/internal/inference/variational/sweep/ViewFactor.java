package org.ngfa.core.internal.inference.variational.sweep;

import org.ngfa.core.Series;

/**
 * One factor in one view in which it is switched on, as sums over the view's features.
 *
 * @param factor the factor's column in the scores
 * @param age sweeps since it was switched on
 * @param inclusions how many of its loadings are included
 * @param state what the loading prior has learned about it
 * @param ownElbo the loading prior's share of the ELBO, and the entropy of the inclusions
 * @param fitGain what the expected log likelihood would lose if these loadings alone were set to zero
 */
public record ViewFactor(int factor, int age, Inclusions inclusions, Series state, double ownElbo, double fitGain) {
    /**
     * Sums over the inclusion probabilities ρ.
     *
     * @param ones Σ ρ
     * @param spread Σ ρ(1 − ρ)
     * @param logNoOnes Σ log(1 − ρ)
     * @param logNoZeros Σ log ρ
     */
    public record Inclusions(double ones, double spread, double logNoOnes, double logNoZeros) {
        /** Roughly those of inclusion probabilities that are this many times as large. */
        public Inclusions times(double ratio) {
            return new Inclusions(ratio * ones, ratio * spread, ratio * logNoOnes, logNoZeros);
        }
    }

    /** Loadings that are as likely on as off. */
    static ViewFactor fresh(int factor, int features, Series state) {
        double half = features / 2.0;
        double logHalf = features * Math.log(0.5);
        return new ViewFactor(factor, 0, new Inclusions(half, half / 2, logHalf, logHalf), state, 0, 0);
    }

    public ViewFactor with(Inclusions newInclusions, Series newState) {
        return new ViewFactor(factor, age, newInclusions, newState, ownElbo, fitGain);
    }

    /** This pair as if its loadings were learned, so that their variances count. */
    public ViewFactor settled() {
        return new ViewFactor(factor, Math.max(age, 1), inclusions, state, ownElbo, fitGain);
    }

    ViewFactor renumbered(int newFactor) {
        return new ViewFactor(newFactor, age, inclusions, state, ownElbo, fitGain);
    }
}
