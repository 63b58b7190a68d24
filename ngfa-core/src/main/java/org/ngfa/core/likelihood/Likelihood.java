package org.ngfa.core.likelihood;

/** How the values of a view depend on their linear predictor η = offset + Σₖ fₖ·gₖ. */
public interface Likelihood {}
