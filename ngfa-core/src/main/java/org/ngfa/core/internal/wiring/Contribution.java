package org.ngfa.core.internal.wiring;

import com.google.inject.Binder;
import com.google.inject.multibindings.Multibinder;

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

    /** Adds this to the set that the injector gives. */
    public void bind(Binder binder) {
        Multibinder.newSetBinder(binder, Contribution.class)
                .permitDuplicates()
                .addBinding()
                .toInstance(this);
    }
}
