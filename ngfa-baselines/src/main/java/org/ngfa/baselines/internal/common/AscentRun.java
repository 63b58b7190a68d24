package org.ngfa.baselines.internal.common;

/** A run that climbs an objective until it reaches a plateau. */
public interface AscentRun extends FitRun {
    PlateauRule plateau();

    @Override
    default boolean isFinished() {
        return plateau().isReached();
    }

    @Override
    default double merit() {
        return plateau().objective();
    }
}
