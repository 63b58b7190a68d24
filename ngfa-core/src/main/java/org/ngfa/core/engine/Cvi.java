package org.ngfa.core.engine;

/**
 * The method {@code cvi}, which is ngfa's default: collapsed variational inference (Yang and Koeppl 2018). It is called
 * collapsed because the probability that a factor loads on a feature of a view is integrated out instead of being
 * estimated.
 *
 * <p>This class makes one fit. Wrap it in an {@code Analysis} to get the screening and the consensus of
 * {@code ngfa fit}.
 */
public final class Cvi extends EngineMethod {

    /** {@code cvi} with the built-in parts. */
    public Cvi() {
        this(Parts.builtIn());
    }

    /** {@code cvi} with these priors, and the other built-in parts, to choose from. */
    public Cvi(Priors priors) {
        this(Parts.of(priors));
    }

    /** {@code cvi} with these parts to choose from. */
    public Cvi(Parts parts) {
        this(Recipe.cvi(), parts);
    }

    private Cvi(Recipe recipe, Parts parts) {
        super(recipe.engine(parts), parts);
    }

    /** {@code cvi-paper}: the same engine, with defaults that make it the paper's Algorithm 1, misprints mended. */
    public static Cvi paper(Priors priors) {
        return paperWith(Parts.of(priors));
    }

    /** {@code cvi-paper} with these parts to choose from. */
    public static Cvi paperWith(Parts parts) {
        return new Cvi(Recipe.paper(), parts);
    }
}
