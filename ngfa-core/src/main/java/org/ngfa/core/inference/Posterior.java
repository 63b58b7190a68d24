package org.ngfa.core.inference;

import java.util.List;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.Estimate;

/**
 * A method's answer in scaled units, without the factors that it does not use. ngfa then rescales and orders the factors,
 * and puts everything in the user's units.
 *
 * @param scores sample × factor
 * @param views the answer for each view
 * @param diagnostics how the fit went
 */
public record Posterior(Estimate scores, List<ViewPosterior> views, Diagnostics diagnostics) {
    /** Copies the list. */
    public Posterior {
        views = List.copyOf(views);
    }
}
