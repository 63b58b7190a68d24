package org.ngfa.cli.internal.backend;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Progress;
import org.ngfa.cli.internal.option.CheckpointOptions;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Provenance;
import org.ngfa.core.TracePoint;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.store.CheckpointFile;

/** Watches over one fit: shows its progress, keeps its checkpoints, and saves a last one when it is interrupted. */
public final class ResumableFit {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Console console;
    private final FitBackend.Fitter fitter;
    private final Dataset data;
    private final Provenance plan;
    private final Path file;
    private final CheckpointFile checkpoints;
    private final boolean resume;
    private final long start = System.nanoTime();
    private boolean toldOfNoCheckpoints;
    private int reports;
    private boolean resumed;
    private volatile boolean fitEnded;
    private long fitStart;

    /** The stage of a fit to very many samples, with a comma; empty for other fits. */
    private volatile String stage = "";

    private long stageStart;

    private long fitEnd;
    private Duration fitTime = Duration.ZERO;
    private Duration resampleTime = Duration.ZERO;

    public ResumableFit(
            Console console, FitBackend.Job job, Dataset data, Provenance plan, Path file, CheckpointOptions options) {
        this.console = console;
        this.fitter = job.fitter();
        this.data = data;
        this.plan = plan;
        this.file = file;
        this.checkpoints = new CheckpointFile(
                file,
                () -> job.checksum().get() + DesignChecksum.of(plan.settings(), data.annotations(), data.samples()),
                plan,
                options.interval());
        this.resume = options.resume();
    }

    public FittedModel run(int threads) {
        announce();
        Thread onInterrupt = new Thread(this::saveLast, "ngfa-last-checkpoint");
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        try (Progress progress = console.progress("Fitting", -1)) {
            long begun = System.nanoTime();
            fitStart = begun;
            FittedModel model = fitter.fit(
                    data,
                    FitContext.defaults()
                            .withSeed(plan.seed())
                            .withThreads(threads)
                            .withCheckpoints(store())
                            .withProgress(point -> show(progress, point)),
                    listener(progress));
            long end = System.nanoTime();
            fitTime = Duration.ofNanos((fitEnded ? fitEnd : end) - fitStart);
            resampleTime = Duration.ofNanos(end - begun).minus(fitTime);
            if (resume) {
                tellOfNoCheckpoints();
            }
            return model;
        } finally {
            forget(onInterrupt);
        }
    }

    /** The time of the final fit. */
    public Duration fitTime() {
        return fitTime;
    }

    /** The time of the steps around it: screening, refits and what is learned from them. */
    public Duration resampleTime() {
        return resampleTime;
    }

    /** An analysis always asks for the saved state, so only an offer shows that its method keeps checkpoints. */
    private Checkpoints store() {
        return new Checkpoints() {
            @Override
            public Optional<byte[]> saved() {
                return resumed ? checkpoints.saved() : Optional.empty();
            }

            @Override
            public void offer(Supplier<byte[]> state) {
                checkpoints.offer(state);
            }
        };
    }

    private Analysis.Listener listener(Progress progress) {
        return new Analysis.Listener() {
            @Override
            public void fitStarted() {
                fitStart = System.nanoTime();
                Rehearsal.end();
            }

            @Override
            public void fitEnded() {
                fitEnd = System.nanoTime();
                fitEnded = true;
            }

            @Override
            public void refitted(int done, int total) {
                progress.update(
                        done,
                        "resampling, " + done + " of " + Spelling.count(total, "refit") + " done"
                                + timeLeft(done, total));
            }

            @Override
            public void advanced(String name, int done, int total) {
                stage = name + ", ";
                String left = timeLeft(done, total);
                progress.update(done, name + (total > 1 ? ", " + 100L * done / total + "% done" + left : ""));
            }
        };
    }

    /** The time that the present stage still needs, if it goes on as it began. */
    private String timeLeft(int done, int total) {
        if (done == 0) {
            stageStart = System.nanoTime();
        }
        // The first steps run before the compiler has, and would promise hours.
        if (20L * done <= total) {
            return "";
        }
        return ", about "
                + Progress.inWords(Duration.ofNanos((System.nanoTime() - stageStart) / done)
                        .multipliedBy(total - done)) + " left in this stage";
    }

    private void announce() {
        if (resume) {
            resumed = checkpoints.resume();
            console.notice(
                    resumed
                            ? "Resuming from the checkpoint '" + file + "'."
                            : "There is no checkpoint '" + file + "', so the fit starts from the beginning.");
        } else if (Files.exists(file)) {
            console.warning("Starting afresh, though '" + file
                    + "' holds an unfinished fit. To go on with that, interrupt now and add --resume.");
        }
    }

    private void show(Progress progress, TracePoint point) {
        if (!Double.isFinite(point.objective())) {
            throw new ArithmeticException("The objective of '" + plan.method() + "' stopped being finite at iteration "
                    + point.iteration() + ". Try other settings or another --seed.");
        }
        String state = stage + "iteration " + point.iteration() + ", " + Spelling.count(point.factors(), "factor");
        progress.update(point.iteration(), state + ", objective " + Math.round(point.objective()));
        // A method reports an iteration before it offers its checkpoint, so the first report tells nothing.
        if (reports++ > 0 && System.nanoTime() - start > 6 * PATIENCE.toNanos()) {
            tellOfNoCheckpoints();
        }
    }

    private void tellOfNoCheckpoints() {
        if (!checkpoints.isUsed() && !toldOfNoCheckpoints) {
            toldOfNoCheckpoints = true;
            console.warning("Method '" + plan.method() + "' keeps no checkpoints, so its fits cannot be resumed.");
        }
    }

    private void saveLast() {
        try {
            boolean resumable =
                    (!fitEnded && checkpoints.saveSoon(PATIENCE)) || (checkpoints.isUsed() && Files.exists(file));
            console.error("Interrupted. "
                    + (resumable ? "Repeat the command with --resume to go on." : "No checkpoint was saved."));
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException endingAlready) {
            // The fit ended while the hook waited for its next checkpoint.
            hook.interrupt();
        }
    }
}
