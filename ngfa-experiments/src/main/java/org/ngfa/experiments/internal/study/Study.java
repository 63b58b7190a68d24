package org.ngfa.experiments.internal.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ngfa.core.FitContext;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.run.Collation;
import org.ngfa.experiments.internal.run.JobJson;
import org.ngfa.experiments.internal.run.JobName;
import org.ngfa.experiments.internal.run.JobResult;
import org.ngfa.experiments.internal.run.JobStore;
import org.ngfa.experiments.internal.run.StudyFiles;
import org.ngfa.io.internal.files.ResultFolder;

/** A config that has passed every check and is ready to run. */
public record Study(StudyPlan plan, Path config, String code) {
    private static final String JOBS = "cells";

    /** What another process needs to run jobs of this study. */
    record Description(String version, String config, String data) {}

    /** The config's name. */
    public String name() {
        return plan.name();
    }

    /** The number of jobs: data sets × methods × repeats. */
    public int jobs() {
        return plan.jobs().size();
    }

    /** Sentences for the user on what was skipped or assumed in reading the data. */
    public List<String> notices() {
        return plan.datasets().stream()
                .flatMap(data -> data.notices().stream().map(notice -> data.name() + ": " + notice))
                .toList();
    }

    /** An executor that keeps at most this many cores of this machine busy. Their number changes no result. */
    public JobExecutor onThreads(int threads) {
        int perFit = Math.min(
                plan.threadsPerFit(), FitContext.defaults().withThreads(threads).threads());
        return new ThreadExecutor(new JobWorker(plan, perFit), threads / perFit);
    }

    /**
     * Runs the jobs that {@code out} does not hold yet, storing each at once, and then writes the tables and the
     * report. A job that fails is among the results' failures, and is tried again by the next run.
     *
     * @param force whether the results of another config, other data or other code may be replaced
     * @throws InputException if the folder cannot be used
     */
    public StudyResults run(Path out, boolean force, JobExecutor executor, StudyListener listener) {
        try (ResultFolder folder =
                ResultFolder.open(out, StudyFiles.NAMES, force || StudyFiles.areOf(out, plan, code))) {
            folder.protect(
                    Stream.concat(Stream.of(config), plan.datasets().stream().flatMap(data -> data.files().stream()))
                            .toList());
            Path jobs = out.resolve(JOBS);
            if (Files.exists(jobs) && !Files.isDirectory(jobs)) {
                throw new InputException("'" + jobs + "' is in the way. Move it, or choose another --out.");
            }
            StudyResults results = Collation.of(plan, complete(new JobStore(jobs, plan, code), executor, listener));
            StudyFiles.write(folder.staging(), results, plan, code);
            folder.commit(StudyFiles.RESULTS);
            return results;
        }
    }

    private Map<JobName, JobResult> complete(JobStore store, JobExecutor executor, StudyListener listener) {
        Map<JobName, JobResult> results = new HashMap<>();
        Map<String, Job> left = new LinkedHashMap<>();
        for (Job job : plan.jobs()) {
            store.find(job)
                    .ifPresentOrElse(
                            stored -> results.put(JobName.of(job), stored),
                            () -> left.put(JobJson.write(JobName.of(job)), job));
        }
        listener.started(results.size(), left.size());
        String description =
                JobJson.write(new Description(Provenance.currentVersion(), plan.resolved(), plan.dataFingerprint()));
        executor.execute(description, List.copyOf(left.keySet()), (work, text) -> {
            JobResult result = JobJson.read(text, JobResult.class);
            synchronized (results) {
                // A cluster may run a job twice.
                Job job = left.remove(work);
                if (job != null) {
                    if (!result.hasFailed()) {
                        store.keep(job, text);
                    }
                    results.put(JobName.of(job), result);
                    listener.finished(
                            result.hasFailed()
                                    ? Optional.of(job.describe() + " failed: " + result.failure())
                                    : Optional.empty());
                }
            }
        });
        synchronized (results) {
            if (!left.isEmpty()) {
                throw new IllegalStateException("The executor left " + Spelling.count(left.size(), "job") + " undone.");
            }
            return results;
        }
    }
}
