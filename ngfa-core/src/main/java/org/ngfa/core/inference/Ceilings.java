package org.ngfa.core.inference;

import org.ngfa.core.internal.data.text.Spelling;

/**
 * The standard warnings for a fit that reaches its limit on factors or iterations. Every method uses them, so that all
 * say the same.
 */
public final class Ceilings {
    private Ceilings() {}

    /** Returns the warning for a fit that uses as many factors as it may. */
    public static String factors(int ceiling, Passes data) {
        if (ceiling >= data.mostFactors()) {
            return "The fit uses " + Spelling.count(ceiling, "factor")
                    + ", as many as the data have samples or features. "
                    + "No more are possible, so the number of factors says little about the data.";
        }
        return "The fit reached its ceiling of " + Spelling.count(ceiling, "factor")
                + ", so there may be more. Raise it with --max-factors.";
    }

    /** Returns the warning for a fit that was stopped before it converged. */
    public static String iterations(int ceiling) {
        return "The fit stopped at its ceiling of " + Spelling.count(ceiling, "iteration")
                + " before it converged. Raise it with --max-iterations.";
    }
}
