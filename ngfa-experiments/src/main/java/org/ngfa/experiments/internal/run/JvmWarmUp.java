package org.ngfa.experiments.internal.run;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.experiments.internal.plan.MethodPlan;

/**
 * Runs each method untimed before its first timed fit. A JVM compiles code only once it has run for a while, so the method that came
 * first would otherwise pay for all.
 */
public final class JvmWarmUp {
    private static final Duration LONGEST = Duration.ofSeconds(3);
    private static final int MOST_FITS = 50;

    private final Map<String, AtomicBoolean> warmed = new ConcurrentHashMap<>();

    /** Repeats the fit for a few seconds, unless the method has had that already. Other jobs of the method wait meanwhile. */
    void before(MethodPlan chosen, Dataset data, FitContext context) {
        AtomicBoolean done = warmed.computeIfAbsent(
                chosen.label(), label -> new AtomicBoolean(chosen.program().isPresent()));
        synchronized (done) {
            if (!done.getAndSet(true)) {
                repeat(chosen, data, context);
            }
        }
    }

    private static void repeat(MethodPlan chosen, Dataset data, FitContext context) {
        long end = System.nanoTime() + LONGEST.toNanos();
        FitContext limited = context.withProgress(point -> {
            if (System.nanoTime() - end > 0) {
                throw new CancellationException("The JVM is warm.");
            }
        });
        try {
            for (int fit = 0; fit < MOST_FITS && System.nanoTime() - end < 0; fit++) {
                chosen.method().orElseThrow().fit(data, chosen.settings(), limited);
            }
        } catch (RuntimeException ended) {
            // Either the time is up, or the timed fit will fail in the same way and report it.
        }
    }
}
