package org.ngfa.cli.internal.console;

import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import me.tongfei.progressbar.ProgressState;

/** Progress on a terminal's last line: a bar with the time left, or the state alone where the end is not known. */
final class TerminalProgress implements Progress {
    private static final int WIDTH = 79;

    private final Console console;
    private final ProgressBar bar;
    private boolean closed;

    TerminalProgress(Console console, String task, long total) {
        this.console = console;
        ProgressBarBuilder builder = ProgressBar.builder()
                .setTaskName(task)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH));
        this.bar = (total < 0 ? builder.setRenderer(TerminalProgress::openEnded) : builder).build();
    }

    @Override
    public void update(long done, String detail) {
        bar.stepTo(done).setExtraMessage(detail);
    }

    @Override
    public void close() {
        bar.close();
        synchronized (this) {
            closed = true;
            console.status("");
        }
    }

    private synchronized void show(String line) {
        if (!closed) {
            console.status(line.substring(0, Math.min(line.length(), WIDTH)));
        }
    }

    private static String openEnded(ProgressState state, int width) {
        long seconds = state.getTotalElapsed().toSeconds();
        return String.format(
                Locale.ROOT,
                "%s %d:%02d  %s",
                state.getTaskName(),
                seconds / 60,
                seconds % 60,
                state.getExtraMessage());
    }
}
