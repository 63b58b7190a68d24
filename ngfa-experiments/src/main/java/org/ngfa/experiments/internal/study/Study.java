package org.ngfa.experiments.internal.study;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.FitContext;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.results.Details;
import org.ngfa.experiments.internal.results.JobName;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.run.CodeInUse;
import org.ngfa.experiments.internal.run.Collation;
import org.ngfa.experiments.internal.run.FitStore;
import org.ngfa.experiments.internal.run.JobJson;
import org.ngfa.experiments.internal.run.JobResult;
import org.ngfa.experiments.internal.run.JobStore;
import org.ngfa.experiments.internal.run.StudyFiles;
import org.ngfa.io.internal.files.AtomicFile;
import org.ngfa.io.internal.files.ResultFolder;

/** A config that has passed every check and is ready to run. */
public record Study(StudyPlan plan, Path config, CodeInUse code) {
    private static final String JOBS = "cells";

    /** Among the stored jobs: how many shards the latest of them was one of. */
    private static final String SHARDS = "shards";

    private static final int MISSING_NAMED = 10;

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
        return new ThreadExecutor(new JobWorker(plan, perFit), threads / perFit, job -> FitStore.NONE);
    }

    /**
     * Runs the jobs that {@code out} does not hold yet, storing each at once, and then writes the tables and the report. A job that fails
     * is among the results' failures, and is tried again by the next run.
     *
     * @param force whether the results of another config, other data or other code may be replaced
     * @throws InputException if the folder cannot be used
     */
    public StudyResults run(Path out, boolean force, JobExecutor executor, StudyListener listener) {
        return write(out, force, store -> complete(store, plan.jobs(), executor, listener));
    }

    /**
     * Runs and stores one share of the jobs, and writes no tables. Other processes may run other shares into the same folder meanwhile.
     *
     * @return how many of the jobs failed
     */
    public long runShard(Path out, Shard shard, JobExecutor executor, StudyListener listener) {
        JobStore store = storeIn(out);
        AtomicFile.write(
                store.folder().resolve(SHARDS),
                file -> file.write(Integer.toString(shard.count()).getBytes(StandardCharsets.UTF_8)));
        return complete(store, shard.jobs(plan), executor, listener).values().stream()
                .filter(JobResult::hasFailed)
                .count();
    }

    /**
     * Writes the tables and the report from the stored jobs, and runs none.
     *
     * @throws InputException if jobs are missing, which it names
     */
    public StudyResults collect(Path out, boolean force) {
        return write(out, force, store -> {
            Map<JobName, JobResult> results = new HashMap<>();
            plan.jobs().forEach(job -> store.find(job).ifPresent(stored -> results.put(job.name(), stored)));
            if (results.size() < jobs()) {
                throw missing(store, results.keySet());
            }
            return results;
        });
    }

    private StudyResults write(Path out, boolean force, Function<JobStore, Map<JobName, JobResult>> gather) {
        List<Details.Source> sources = code.sources(plan);
        try (ResultFolder folder =
                ResultFolder.open(out, StudyFiles.NAMES, force || StudyFiles.areOf(out, plan, sources))) {
            folder.protect(
                    Stream.concat(Stream.of(config), plan.datasets().stream().flatMap(data -> data.files().stream()))
                            .toList());
            StudyResults results = Collation.of(plan, gather.apply(storeIn(out)), sources);
            StudyFiles.write(folder.staging(), results, plan);
            folder.commit(StudyFiles.RESULTS);
            return results;
        }
    }

    private JobStore storeIn(Path out) {
        Path jobs = out.resolve(JOBS);
        if (Files.exists(jobs) && !Files.isDirectory(jobs)) {
            throw new InputException("'" + jobs + "' is in the way. Move it, or choose another --out.");
        }
        return new JobStore(jobs, plan, code);
    }

    private InputException missing(JobStore store, Set<JobName> found) {
        List<Job> all = plan.jobsByMethod();
        int[] places = Vectors.where(
                all.size(), place -> !found.contains(all.get(place).name()));
        String named = Arrays.stream(places)
                .limit(MISSING_NAMED)
                .mapToObj(place -> all.get(place).describe())
                .collect(Collectors.joining("; "));
        String remedy = shardsOf(store)
                .map(count -> Arrays.stream(places)
                        .mapToObj(place -> Shard.ofJob(place, count))
                        .distinct()
                        .sorted(Comparator.comparingInt(Shard::number))
                        .map(Shard::toString)
                        .collect(Collectors.joining(", ", "Run these shards again: ", ".")))
                .orElse("Run them with --shard, or all at once without --collect.");
        return new InputException(
                "'" + store.folder() + "' lacks " + places.length + " of " + Spelling.count(all.size(), "job") + ": "
                        + named + (places.length > MISSING_NAMED ? "; and more. " : ". ") + remedy
                        + " Shards and --collect need the same config, --set, data and plug-ins.");
    }

    private static Optional<Integer> shardsOf(JobStore store) {
        try {
            return Optional.of(Integer.parseInt(Files.readString(store.folder().resolve(SHARDS))))
                    .filter(count -> count > 0);
        } catch (IOException | NumberFormatException none) {
            return Optional.empty();
        }
    }

    private Map<JobName, JobResult> complete(
            JobStore store, List<Job> jobs, JobExecutor given, StudyListener listener) {
        Map<JobName, JobResult> results = new HashMap<>();
        Map<String, Job> left = new LinkedHashMap<>();
        // Only this process can reach the folder, so the fits of a cluster are not kept.
        JobExecutor executor = given instanceof ThreadExecutor here ? here.keeping(store::fitsOf) : given;
        for (Job job : jobs) {
            store.find(job)
                    .filter(stored -> !stored.hasFailed())
                    .ifPresentOrElse(
                            stored -> results.put(job.name(), stored), () -> left.put(JobJson.write(job.name()), job));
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
                    store.keep(job, text);
                    results.put(job.name(), result);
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
