package org.ngfa.core.engine;

import org.ngfa.core.internal.inference.gibbs.GibbsEngine;

/** A Gibbs sampler for the model of {@link Cvi}, with the view-level inclusion probabilities integrated out. */
public final class Gibbs extends EngineMethod {
    /** With the built-in parts. */
    public Gibbs() {
        this(Parts.builtIn());
    }

    /** With these priors, and the other built-in parts, to choose from. */
    public Gibbs(Priors priors) {
        this(Parts.of(priors));
    }

    /** With these parts to choose from. */
    public Gibbs(Parts parts) {
        super(new GibbsEngine(), parts);
    }
}
