package org.ngfa.core.model;

import org.ngfa.core.Series;
import org.ngfa.core.likelihood.Likelihood;

/**
 * The part of a {@link Model} that belongs to one view: its likelihood and the prior on its loadings.
 *
 * @param likelihood how its values depend on the factors
 * @param loadings the prior on its loadings
 * @param logSizeFactors under the log link, one for each sample if they are known; empty if they are to be learned
 */
public record ViewModel(Likelihood likelihood, LoadingPrior loadings, Series logSizeFactors) {
    /** With size factors that are learned, if the likelihood has any. */
    public ViewModel(Likelihood likelihood, LoadingPrior loadings) {
        this(likelihood, loadings, Series.of());
    }

    /** The same with another likelihood. */
    public ViewModel withLikelihood(Likelihood other) {
        return new ViewModel(other, loadings, logSizeFactors);
    }
}
