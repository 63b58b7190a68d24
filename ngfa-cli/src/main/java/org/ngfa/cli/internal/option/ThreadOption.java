package org.ngfa.cli.internal.option;

import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ojalgo.OjAlgoUtils;
import picocli.CommandLine.Option;

/** How many cores a command may keep busy. */
public final class ThreadOption {
    @Option(
            names = "--threads",
            paramLabel = "T",
            description = "The most cores to keep busy (default: all). It changes no result.")
    private @Nullable Integer threads;

    /** The number of threads to use. From now on ojAlgo keeps to it too. */
    public int count() {
        int cores = Runtime.getRuntime().availableProcessors();
        if (threads == null) {
            return cores;
        }
        if (threads < 1) {
            throw new InputException("--threads must be at least 1, not " + threads + ".");
        }
        if (threads < cores) {
            OjAlgoUtils.limitThreadsTo(threads);
        }
        return threads;
    }
}
