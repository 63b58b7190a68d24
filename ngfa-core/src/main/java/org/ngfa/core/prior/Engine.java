package org.ngfa.core.prior;

/** The kinds of inference engine. A {@link PriorType} lists those that its prior can serve. */
public enum Engine {
    /** Collapsed variational inference: {@code cvi} and {@code cvi-paper}. */
    COLLAPSED,
    /** Uncollapsed variational inference: {@code mean-field}. */
    MEAN_FIELD,
    /** The sampler: {@code gibbs}. */
    GIBBS;

    /** The built-in methods of this kind, for messages. */
    public String methods() {
        return switch (this) {
            case COLLAPSED -> "cvi, cvi-paper";
            case MEAN_FIELD -> "mean-field";
            case GIBBS -> "gibbs";
        };
    }
}
