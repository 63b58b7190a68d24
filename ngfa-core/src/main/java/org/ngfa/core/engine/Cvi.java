package org.ngfa.core.engine;

import java.util.Map;
import org.ngfa.core.internal.fit.PreparedData;
import org.ngfa.core.internal.fit.PreparedView;
import org.ngfa.core.internal.variational.Counting;

/** Collapsed variational inference (Yang and Koeppl 2018): the view-level inclusion probabilities are integrated out. */
public final class Cvi extends VariationalMethod {
    private static final Map<String, String> AS_PRINTED = Map.of(
            "posterior",
            "factorised",
            "start",
            "random",
            "search",
            "false",
            "extrapolate",
            "false",
            "offsets",
            "false",
            "exact-noise-floor",
            "0.0001",
            "slab",
            "element",
            "noise",
            "sample",
            "max-iterations",
            "1000");

    private final boolean asPrinted;

    /** {@code cvi} with the built-in priors. */
    public Cvi() {
        this(Priors.builtIn());
    }

    /** {@code cvi} with these priors to choose from. */
    public Cvi(Priors priors) {
        this("cvi", priors, false);
    }

    private Cvi(String name, Priors priors, boolean asPrinted) {
        super(name, Counting.COLLAPSED, priors, asPrinted ? AS_PRINTED : Map.of());
        this.asPrinted = asPrinted;
    }

    /** {@code cvi-paper}: the same engine, with defaults that make it the paper's Algorithm 1, misprints mended. */
    public static Cvi paper(Priors priors) {
        return new Cvi("cvi-paper", priors, true);
    }

    @Override
    public String description() {
        return asPrinted
                ? "Algorithm 1 of the paper with its misprints mended: a preset of cvi"
                : "Collapsed variational inference, with a coupled posterior, a spectral start and a search over factors";
    }

    /** The paper truncates at the number of samples or at the narrowest view, whichever is less. */
    @Override
    int automaticCeiling(PreparedData data) {
        return asPrinted
                ? data.views().stream().mapToInt(PreparedView::size).min().orElseThrow()
                : AUTOMATIC_CEILING;
    }
}
