package org.ngfa.experiments.internal.study;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.run.FitStore;

/** Runs jobs on this machine, with the data that were read when the config was checked. */
record ThreadExecutor(JobWorker worker, int threads, Function<Job, FitStore> fits) implements JobExecutor {
    /** This executor with a place for each job's fits. */
    ThreadExecutor keeping(Function<Job, FitStore> place) {
        return new ThreadExecutor(worker, threads, place);
    }

    @Override
    public void execute(String study, List<String> jobs, BiConsumer<String, String> finished) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "ngfa-job");
            thread.setDaemon(true);
            return thread;
        });
        try {
            CompletionService<Map.Entry<String, String>> results = new ExecutorCompletionService<>(pool);
            int submitted = jobs.stream()
                    .map(job -> results.submit(() -> Map.entry(job, worker.run(job, fits))))
                    .toList()
                    .size();
            for (int i = 0; i < submitted; i++) {
                Map.Entry<String, String> result = results.take().get();
                finished.accept(result.getKey(), result.getValue());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The study was interrupted. Its finished jobs are kept.");
        } catch (ExecutionException failure) {
            throw new IllegalStateException("A job could not be run: " + failure.getCause(), failure);
        } finally {
            pool.shutdownNow();
        }
    }
}
