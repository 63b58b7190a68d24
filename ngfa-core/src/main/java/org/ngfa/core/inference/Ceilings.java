package org.ngfa.core.inference;

import org.ngfa.core.internal.data.text.Spelling;

/** The warnings of a fit that reaches a limit, in the same words for every method. */
public final class Ceilings {
    private Ceilings() {}

    /** The fit uses as many factors as it may. */
    public static String factors(int ceiling, Passes data) {
        if (ceiling >= data.mostFactors()) {
            return "The fit uses " + Spelling.count(ceiling, "factor")
                    + ", as many as the data have samples or features. "
                    + "No ceiling goes higher, so their number says little.";
        }
        return "The fit reached its ceiling of " + Spelling.count(ceiling, "factor")
                + ", so there may be more. Raise it with --max-factors.";
    }

    /** The fit was stopped before it settled. */
    public static String iterations(int ceiling) {
        return "The fit stopped at its ceiling of " + Spelling.count(ceiling, "iteration")
                + " before it converged. Raise it with --max-iterations.";
    }
}
