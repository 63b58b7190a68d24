package org.ngfa.core.engine;

import org.ngfa.core.internal.variational.VariationalEngine;
import org.ngfa.core.internal.variational.sweep.Counting;

/** Collapsed variational inference (Yang and Koeppl 2018): the view-level inclusion probabilities are integrated out. */
public final class Cvi extends EngineMethod {
    private static final VariationalEngine IMPROVED = new VariationalEngine(
            "cvi",
            "Collapsed variational inference, with a coupled posterior, a spectral start and a search over factors",
            Counting.COLLAPSED,
            false);
    private static final VariationalEngine AS_PRINTED = new VariationalEngine(
            "cvi-paper",
            "Algorithm 1 of the paper with its misprints mended: a preset of cvi",
            Counting.COLLAPSED,
            true);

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
        this(IMPROVED, parts);
    }

    private Cvi(VariationalEngine engine, Parts parts) {
        super(engine, parts);
    }

    /** {@code cvi-paper}: the same engine, with defaults that make it the paper's Algorithm 1, misprints mended. */
    public static Cvi paper(Priors priors) {
        return paperWith(Parts.of(priors));
    }

    /** {@code cvi-paper} with these parts to choose from. */
    public static Cvi paperWith(Parts parts) {
        return new Cvi(AS_PRINTED, parts);
    }
}
