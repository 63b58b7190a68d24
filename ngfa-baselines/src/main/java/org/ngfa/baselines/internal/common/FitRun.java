package org.ngfa.baselines.internal.common;

/** The state of one fit from one random start. {@link BestOfStarts} drives it. */
public interface FitRun {
    /** Takes one iteration and returns the objective. */
    double step();

    /** Whether the stopping rule is met. */
    boolean isFinished();

    /** The value by which restarts are compared, such as the last ELBO; higher is better. */
    double merit();

    /** How many factors are left. */
    int factors();

    /** Whether the fit decides how many factors to keep. If it does not, reaching the ceiling is no news. */
    default boolean findsFactorCount() {
        return true;
    }

    /** Saves or restores every field that changes during the fit. */
    void sync(StateFields state);

    /** The result so far. */
    RunResult posterior();
}
