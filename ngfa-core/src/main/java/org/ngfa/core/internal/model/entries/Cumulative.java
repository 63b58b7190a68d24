package org.ngfa.core.internal.model.entries;

import org.ngfa.core.likelihood.EntryFeature;

/** An entry likelihood that knows its distribution function, which the coverage of its predictions needs. */
public interface Cumulative {
    /** P(y ≤ value | η), in the model's units. */
    double atMost(double value, double predictor, EntryFeature feature);

    /** Whether a value of a continuous likelihood has a probability of its own, as a limit of detection has. */
    default boolean isAtom(double value, EntryFeature feature) {
        return false;
    }
}
