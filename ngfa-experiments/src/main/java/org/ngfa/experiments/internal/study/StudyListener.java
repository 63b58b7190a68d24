package org.ngfa.experiments.internal.study;

import java.util.Optional;

/** Is told how a study is going, never by two threads at once. */
public interface StudyListener {
    /** Hears nothing. */
    StudyListener NONE = new StudyListener() {};

    /** The work begins: {@code reused} jobs were found stored, and {@code left} are to be run. */
    default void started(int reused, int left) {}

    /** One more job is done; {@code failure} says which and why if it failed. */
    default void finished(Optional<String> failure) {}
}
