package org.ngfa.core.likelihood;

/**
 * The distribution of a view's values given their linear predictor η, which is the offset plus scores times loadings.
 * It is either the model's {@code GaussianLikelihood} or an {@link EntryLikelihood}. Plug-ins write the second kind.
 */
public interface Likelihood {}
