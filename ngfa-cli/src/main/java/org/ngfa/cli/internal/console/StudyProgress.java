package org.ngfa.cli.internal.console;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.study.StudyListener;

/** Shows the jobs done and the time left, and each failure as it happens. */
public final class StudyProgress implements StudyListener, AutoCloseable {
    private static final int FAILURES_SHOWN = 5;

    private final Console console;
    private final String name;
    private @Nullable Progress progress;
    private long start;
    private int total;
    private int done;
    private int failed;

    public StudyProgress(Console console, String name) {
        this.console = console;
        this.name = name;
    }

    @Override
    public void started(int reused, int left) {
        console.notice("Running " + Spelling.count(left, "job") + " of " + name
                + (reused == 0 ? "." : "; " + reused + " more were stored by an earlier run and are reused."));
        total = left;
        start = System.nanoTime();
        progress = console.progress(name, left);
    }

    @Override
    public void finished(Optional<String> failure) {
        done++;
        if (failure.isPresent() && ++failed <= FAILURES_SHOWN) {
            console.warning(failure.get());
        }
        Duration left = Duration.ofNanos((System.nanoTime() - start) / done).multipliedBy(total - done);
        if (progress != null) {
            progress.update(
                    done,
                    "jobs, " + (failed == 0 ? "" : failed + " failed, ") + "about " + Progress.inWords(left) + " left");
        }
    }

    @Override
    public void close() {
        if (progress != null) {
            progress.close();
        }
    }
}
