package org.ngfa.baselines;

/** A run that climbs an objective until it reaches a plateau. */
interface ClimbingRun extends Run {
    Plateau plateau();

    @Override
    default boolean isFinished() {
        return plateau().isReached();
    }

    @Override
    default double merit() {
        return plateau().objective();
    }
}
