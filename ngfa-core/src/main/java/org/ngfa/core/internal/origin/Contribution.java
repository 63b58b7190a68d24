package org.ngfa.core.internal.origin;

/**
 * Says which plug-in added something that has a name, so that a study can tell whose code a job runs.
 *
 * @param plugin the class of the plug-in
 */
public record Contribution(Kind kind, String name, Class<?> plugin) {
    /** What a name chooses. Priors, likelihoods, starts and moves are parts. */
    public enum Kind {
        METHOD,
        PART,
        TASK,
        SIMULATOR,
        METRIC
    }
}
