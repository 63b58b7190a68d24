package org.ngfa.core.engine;

/** Uncollapsed variational inference, with an explicit q(π). In all else it is {@link Cvi}. */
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
