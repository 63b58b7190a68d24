package org.ngfa.core.engine;

/**
 * The method {@code mean-field}: variational inference without collapsing. It estimates a posterior for the probability
 * π that a factor loads on a feature of a view, which {@link Cvi} integrates out. In all else the two are the same.
 */
public final class MeanField extends EngineMethod {
    /** With the built-in parts. */
    public MeanField() {
        this(Parts.builtIn());
    }

    /** With these priors, and the other built-in parts, to choose from. */
    public MeanField(Priors priors) {
        this(Parts.of(priors));
    }

    /** With these parts to choose from. */
    public MeanField(Parts parts) {
        super(Recipe.meanField().engine(parts), parts);
    }
}
