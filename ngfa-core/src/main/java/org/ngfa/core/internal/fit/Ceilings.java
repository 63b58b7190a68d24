package org.ngfa.core.internal.fit;

import org.ngfa.core.internal.text.Spelling;

/** What every method says when it runs into a limit. */
public final class Ceilings {
    private Ceilings() {}

    /** The fit uses as many factors as it may. */
    public static String factors(int ceiling) {
        return "The fit reached its ceiling of " + Spelling.count(ceiling, "factor")
                + ", so there may be more. Raise it with --max-factors.";
    }

    /** The fit was stopped before it settled. */
    public static String iterations(int ceiling) {
        return "The fit stopped at its ceiling of " + Spelling.count(ceiling, "iteration")
                + " before it converged. Raise it with --max-iterations.";
    }
}
