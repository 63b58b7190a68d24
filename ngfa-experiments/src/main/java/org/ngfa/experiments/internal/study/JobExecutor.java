package org.ngfa.experiments.internal.study;

import java.util.List;
import java.util.function.BiConsumer;

/** Runs the jobs of a study somewhere. Work and results are plain text, so they can go to other machines. */
@FunctionalInterface
public interface JobExecutor {
    /**
     * Runs every job, in any order, and returns when all have been handed to {@code finished}.
     *
     * @param study the text from which {@link Studies#worker} makes a worker; its data files must be at the same paths
     * @param jobs the texts that {@link JobWorker#run} takes
     * @param finished takes a job's text and the worker's result as soon as that is known, from any thread
     */
    void execute(String study, List<String> jobs, BiConsumer<String, String> finished);
}
