package org.ngfa.cli.internal.console;

import java.time.Duration;

/** How far a task has come: a bar on a terminal, a line now and then in a log. Any thread may report. */
public interface Progress extends AutoCloseable {
    /** Says that {@code done} steps are finished in all, with a few words on the present state. */
    void update(long done, String detail);

    @Override
    void close();

    /** A time that is left, as roughly as it is known. */
    static String inWords(Duration time) {
        if (time.toSeconds() < 100) {
            return time.toSeconds() + " s";
        }
        return time.toMinutes() < 100
                ? time.plusSeconds(30).toMinutes() + " min"
                : time.toHours() + " h " + time.toMinutesPart() + " min";
    }
}
