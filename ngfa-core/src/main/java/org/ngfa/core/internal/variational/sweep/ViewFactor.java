package org.ngfa.core.internal.variational.sweep;

import org.ngfa.core.Series;

/**
 * One factor in one view in which it is switched on, as sums over the view's features.
 *
 * @param factor the factor's column in the scores
 * @param age sweeps since it was switched on
 * @param counts how many of its loadings are included
 * @param state what the loading prior has learned about it
 * @param ownBound the loading prior's share of the bound, and the entropy of the inclusions
 * @param fitGain what the expected log likelihood would lose if these loadings alone were set to zero
 */
public record ViewFactor(int factor, int age, Counts counts, Series state, double ownBound, double fitGain) {
    /**
     * Sums over the inclusion probabilities ρ.
     *
     * @param ones Σ ρ
     * @param spread Σ ρ(1 − ρ)
     * @param logNoOnes Σ log(1 − ρ)
     * @param logNoZeros Σ log ρ
     */
    public record Counts(double ones, double spread, double logNoOnes, double logNoZeros) {
        /** Roughly those of inclusion probabilities that are this many times as large. */
        Counts times(double ratio) {
            return new Counts(ratio * ones, ratio * spread, ratio * logNoOnes, logNoZeros);
        }
    }

    /** Loadings that are as likely on as off. */
    static ViewFactor fresh(int factor, int features, Series state) {
        double half = features / 2.0;
        double logHalf = features * Math.log(0.5);
        return new ViewFactor(factor, 0, new Counts(half, half / 2, logHalf, logHalf), state, 0, 0);
    }

    ViewFactor with(Counts newCounts, Series newState) {
        return new ViewFactor(factor, age, newCounts, newState, ownBound, fitGain);
    }

    ViewFactor renumbered(int newFactor) {
        return new ViewFactor(newFactor, age, counts, state, ownBound, fitGain);
    }
}
