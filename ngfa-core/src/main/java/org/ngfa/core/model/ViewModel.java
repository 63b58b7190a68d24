package org.ngfa.core.model;

import org.ngfa.core.likelihood.Likelihood;

/**
 * The parts of the model that belong to one view.
 *
 * @param likelihood how its values depend on the factors
 * @param loadings the prior on its loadings
 */
public record ViewModel(Likelihood likelihood, LoadingPrior loadings) {}
