package org.ngfa.cli.internal.console;

import java.time.Duration;

/** Progress for a log file, such as a batch job's: a line every half minute. */
final class LoggedProgress implements Progress {
    private static final long PAUSE_NANOS = Duration.ofSeconds(30).toNanos();

    private final Console console;
    private final String task;
    private final long total;
    private long lastShown = System.nanoTime();

    LoggedProgress(Console console, String task, long total) {
        this.console = console;
        this.task = task;
        this.total = total;
    }

    @Override
    public synchronized void update(long done, String detail) {
        if (System.nanoTime() - lastShown >= PAUSE_NANOS) {
            lastShown = System.nanoTime();
            console.notice((task + ": " + (total < 0 ? "" : done + " of " + total + " ") + detail).strip());
        }
    }

    @Override
    public void close() {}
}
