package org.ngfa.core.inference;

import java.util.List;
import org.ngfa.core.Attributes;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.Estimate;
import org.ngfa.core.Series;

/**
 * The answer of an engine or a {@code PassMethod}, in the units of the scaled data and without any unused factors. ngfa
 * turns it into a fitted model: it rescales and orders the factors, and converts everything to the units of the input.
 *
 * @param scores sample × factor
 * @param views the answer for each view
 * @param diagnostics how the fit went
 * @param scoreStates the score prior's state for each factor; empty if the method keeps none
 * @param attributes what else the model is to keep; what lies under a child {@code by-factor} follows its factor
 */
public record Posterior(
        Estimate scores,
        List<ViewPosterior> views,
        Diagnostics diagnostics,
        List<Series> scoreStates,
        Attributes attributes) {
    /** Copies the lists. */
    public Posterior {
        views = List.copyOf(views);
        scoreStates = List.copyOf(scoreStates);
    }

    /** An answer without attributes. */
    public Posterior(Estimate scores, List<ViewPosterior> views, Diagnostics diagnostics, List<Series> scoreStates) {
        this(scores, views, diagnostics, scoreStates, Attributes.NONE);
    }

    /** An answer without states. */
    public Posterior(Estimate scores, List<ViewPosterior> views, Diagnostics diagnostics) {
        this(scores, views, diagnostics, List.of());
    }
}
