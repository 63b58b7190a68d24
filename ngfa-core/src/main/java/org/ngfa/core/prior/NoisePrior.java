package org.ngfa.core.prior;

import org.ngfa.core.Series;

/**
 * A prior on the noise of a Gaussian view. It gives the distribution of a noise precision τ, which is one over the
 * variance, and says which entries share a precision.
 */
public interface NoisePrior extends PrecisionPrior {
    /** Which entries of a view share a precision. */
    enum Sharing {
        /** One for each sample, as in the paper. */
        SAMPLE,
        /** One for each feature. */
        FEATURE,
        /** One for the whole view. */
        VIEW,
        /** An entry's precision is the product of one for its sample and one for its feature. */
        SAMPLE_AND_FEATURE
    }

    /** Which entries share a precision. */
    Sharing sharing();

    /**
     * The prior to use for all the samples, or all the features, of one view, given each one's observed entries and
     * squared error. A prior that learns its own parameters returns those that give the largest sum of log evidences.
     * Only the variational engines call it.
     */
    default PrecisionPrior fittedTo(Series counts, Series squares) {
        return this;
    }
}
