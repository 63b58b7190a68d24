package org.ngfa.core.internal.numerics.algebra;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.inference.Jobs;

/**
 * Runs numbered jobs on a fixed number of threads, the caller's among them. Results come back in the jobs' order, so
 * sums over them do not depend on the number of threads.
 */
public final class Workers implements Jobs, AutoCloseable {
    private final int helpers;
    private final ExecutorService pool;

    /** Threads are started when first needed; with one thread, none is. */
    public Workers(int threads) {
        helpers = threads - 1;
        pool = Executors.newFixedThreadPool(Math.max(helpers, 1), job -> {
            Thread thread = new Thread(job, "ngfa-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public void run(int count, IntConsumer job) {
        AtomicInteger next = new AtomicInteger();
        CountDownLatch unfinished = new CountDownLatch(count);
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        job.accept(index);
                    }
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                } finally {
                    unfinished.countDown();
                }
            }
        };
        for (int helper = 0; helper < Math.min(helpers, count - 1); helper++) {
            pool.execute(work);
        }
        work.run();
        await(unfinished);
        rethrow(failure.get());
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    private static void await(CountDownLatch unfinished) {
        try {
            unfinished.await();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The fit was interrupted.");
        }
    }

    private static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure instanceof Error error) {
            throw error;
        }
    }
}
