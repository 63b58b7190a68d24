package org.ngfa.core.likelihood;

/**
 * How the values of a view depend on their linear predictor η = offset + Σₖ fₖ·gₖ. It is the model's
 * {@code GaussianLikelihood}, or an {@link EntryLikelihood}, which is the kind that plug-ins write.
 */
public interface Likelihood {}
