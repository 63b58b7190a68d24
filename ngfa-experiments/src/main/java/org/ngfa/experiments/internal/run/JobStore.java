package org.ngfa.experiments.internal.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.TreeMap;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.external.Program;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.MethodPlan;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.io.internal.files.AtomicFile;

/**
 * Finished jobs, one file each. A file's name is a digest of all that decides the result, so a stale job is never
 * even looked at.
 *
 * @param code the digest of the code that runs them
 */
public record JobStore(Path folder, StudyPlan plan, String code) {
    private static final String FORMAT = "ngfa-cell 1 ";

    /** The stored result, unless it is absent, damaged, or lacks a metric that is now asked for. */
    public Optional<JobResult> find(Job job) {
        String[] lines;
        try {
            lines = Files.readString(file(job)).split("\n", 2);
        } catch (IOException absent) {
            return Optional.empty();
        }
        if (lines.length < 2 || !lines[0].equals(header(job, lines[1]))) {
            return Optional.empty();
        }
        return Optional.of(JobJson.read(lines[1], JobResult.class))
                .filter(result -> result.asked().containsAll(plan.metricNames()));
    }

    /** Stores a job's result, given as the text that a worker returned. */
    public void keep(Job job, String result) {
        AtomicFile.write(
                file(job), out -> out.write((header(job, result) + "\n" + result).getBytes(StandardCharsets.UTF_8)));
    }

    private String header(Job job, String result) {
        return FORMAT + Digests.of(key(job), result);
    }

    private Path file(Job job) {
        return folder.resolve(key(job).substring(0, 32) + ".cell");
    }

    private String key(Job job) {
        MethodPlan method = job.method();
        return Digests.of(
                code,
                plan.seed(),
                plan.threadsPerFit(),
                job.data().fingerprint(),
                method.label(),
                method.name(),
                new TreeMap<>(method.settings().asMap()),
                method.fillsMissing(),
                method.program().map(Program::fingerprint),
                job.repeat());
    }
}
