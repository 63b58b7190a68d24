package org.ngfa.core.prior;

/** The ways of inference that a prior can support. */
public enum Engine {
    /** Collapsed variational inference: {@code cvi} and {@code cvi-paper}. */
    COLLAPSED,
    /** Uncollapsed variational inference: {@code mean-field}. */
    MEAN_FIELD,
    /** The sampler: {@code gibbs}. */
    GIBBS
}
