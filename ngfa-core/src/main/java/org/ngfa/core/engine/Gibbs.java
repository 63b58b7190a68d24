package org.ngfa.core.engine;

import org.ngfa.core.internal.inference.gibbs.GibbsEngine;

/**
 * The method {@code gibbs}: a Gibbs sampler for the model that {@link Cvi} approximates. It is slower, and serves where
 * the uncertainties matter more than time.
 */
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
