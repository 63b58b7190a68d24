package org.ngfa.cli.internal.console;

/** How far a task has come: a bar on a terminal, a line now and then in a log. Any thread may report. */
public interface Progress extends AutoCloseable {
    /** Says that {@code done} steps are finished in all, with a few words on the present state. */
    void update(long done, String detail);

    @Override
    void close();
}
