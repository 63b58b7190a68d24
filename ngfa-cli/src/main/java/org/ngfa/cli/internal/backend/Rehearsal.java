package org.ngfa.cli.internal.backend;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;

/**
 * A fit of a little random data on a spare core, while the command reads and checks its own. A short fit otherwise spends
 * half of its time waiting for the JVM to load and compile it. The result is thrown away.
 */
public final class Rehearsal {
    private static final int SAMPLES = 72;
    private static final int FACTORS = 18;
    private static final int ROUNDS = 20;

    private static @Nullable Thread running;

    private Rehearsal() {}

    /** Starts it, if there is a second core. */
    public static synchronized void begin() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            running = new Thread(Rehearsal::run, "ngfa-rehearsal");
            running.setDaemon(true);
            running.start();
        }
    }

    /** Waits for it to stop, since two threads that initialise the same classes at once can deadlock. */
    static synchronized void end() {
        if (running != null) {
            running.interrupt();
            try {
                running.join();
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
            running = null;
        }
    }

    private static void run() {
        Random random = new Random(0);
        double[][] scores = new double[SAMPLES][];
        Arrays.setAll(
                scores,
                n -> DoubleStream.generate(random::nextGaussian).limit(FACTORS).toArray());
        Dataset data = Dataset.of(
                View.of("complete", view(scores, 136, FACTORS, 0, random)),
                View.of("gaps", view(scores, 40, FACTORS / 2, 0.08, random)));
        try {
            for (int round = 0; round < ROUNDS; round++) {
                new Cvi().fit(data, Settings.defaults(), FitContext.defaults().withThreads(1));
            }
        } catch (RuntimeException | OutOfMemoryError stopped) {
            LogManager.getLogger(Rehearsal.class).debug("The rehearsal ended: {}", stopped.getMessage());
        }
    }

    /** Each feature follows one factor. */
    private static double[][] view(double[][] scores, int features, int factors, double missing, Random random) {
        double[][] rows = new double[SAMPLES][features];
        for (int n = 0; n < SAMPLES; n++) {
            for (int d = 0; d < features; d++) {
                rows[n][d] = random.nextDouble() < missing
                        ? Double.NaN
                        : scores[n][d % factors] + 0.3 * random.nextGaussian();
            }
        }
        return rows;
    }
}
