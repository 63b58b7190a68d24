package org.ngfa.experiments.internal.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.io.internal.files.AtomicFile;

/**
 * Finished jobs, one file each. A file's name is a digest of all that decides the job's fits, so a stale job is never even looked at.
 * Several processes may store different jobs in one folder.
 */
public record JobStore(Path folder, StudyPlan plan, CodeInUse code) {
    private static final String FORMAT = "ngfa-cell 2 ";

    /** The stored result, unless it is absent, damaged, or lacks something that is now asked for. It may be a failure. */
    public Optional<JobResult> find(Job job) {
        String[] lines;
        try {
            lines = Files.readString(file(job, ".cell")).split("\n", 3);
        } catch (IOException absent) {
            return Optional.empty();
        }
        boolean whole = lines.length == 3 && lines[0].equals(header(job, lines[1], lines[2]));
        return whole && List.of(lines[1].split(" ", -1)).containsAll(asked())
                ? Optional.of(JobJson.read(lines[2], JobResult.class))
                : Optional.empty();
    }

    /** Stores a job's result, given as the text that a worker returned. */
    public void keep(Job job, String result) {
        String asked = String.join(" ", asked());
        AtomicFile.write(
                file(job, ".cell"),
                out -> out.write(String.join("\n", header(job, asked, result), asked, result)
                        .getBytes(StandardCharsets.UTF_8)));
    }

    /** Where a job's fits are kept, if the study keeps them. */
    public FitStore fitsOf(Job job) {
        return new FitStore(plan.keepsFits() ? Optional.of(file(job, ".fits")) : Optional.empty());
    }

    /** A digest for each metric and curve, which changes with the metric's code. */
    private List<String> asked() {
        List<String> asked = new ArrayList<>();
        plan.metrics().forEach(metric -> asked.add(Digests.of(metric.name(), code.of(metric))));
        plan.curves().forEach(metric -> asked.add(Digests.of("curve", metric.name())));
        return asked;
    }

    private String header(Job job, String asked, String result) {
        return FORMAT + Digests.of(key(job), asked, result);
    }

    private Path file(Job job, String ending) {
        return folder.resolve(key(job).substring(0, 32) + ending);
    }

    private String key(Job job) {
        return Digests.of(
                code.of(job),
                plan.seed(),
                plan.threadsPerFit(),
                job.data().fingerprint(),
                job.method().fingerprint(),
                job.repeat());
    }
}
