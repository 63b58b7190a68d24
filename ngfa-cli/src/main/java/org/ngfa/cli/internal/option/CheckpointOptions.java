package org.ngfa.cli.internal.option;

import java.nio.file.Path;
import java.time.Duration;
import org.ngfa.core.InputException;
import picocli.CommandLine.Option;

/** Whether a fit goes on from a checkpoint, and how often it saves one. */
public final class CheckpointOptions {
    private static final double YEAR = 365 * 86_400;

    @Option(names = "--resume", description = "Go on from the checkpoint of a fit that was cut short.")
    private boolean resume;

    @Option(
            names = "--checkpoint-seconds",
            paramLabel = "S",
            description = "The time between checkpoints (default: 10).")
    private double seconds = 10;

    public boolean resume() {
        return resume;
    }

    public Duration interval() {
        if (!(seconds >= 0)) {
            throw new InputException("--checkpoint-seconds must be 0 or more, not " + seconds + ".");
        }
        return Duration.ofMillis((long) (Math.min(seconds, YEAR) * 1000));
    }

    public static Path fileIn(Path folder) {
        return folder.resolve("fit.checkpoint");
    }
}
