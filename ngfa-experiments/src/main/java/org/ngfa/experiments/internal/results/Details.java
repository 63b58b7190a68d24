package org.ngfa.experiments.internal.results;

import java.util.List;
import java.util.Map;
import org.ngfa.core.Series;

/**
 * What a study's tables hold besides the metrics.
 *
 * @param grid for each job, its values of the settings that any method has a grid for
 * @param tuning every candidate of every tuned fit
 * @param courses quantities against time
 * @param sources the code and data that the study used
 */
public record Details(
        Map<JobName, Map<String, String>> grid, List<Candidate> tuning, List<Course> courses, List<Source> sources) {
    /** No details. */
    public static final Details NONE = new Details(Map.of(), List.of(), List.of(), List.of());

    /** One point of a grid in one of a job's fits, which count from 1. */
    public record Candidate(JobName job, int fit, Map<String, String> values, double score, boolean chosen) {}

    /**
     * One quantity after so many iterations and seconds.
     *
     * @param fit which of the job's fits was followed, from 1; 0 for a metric, which scores all of them together
     */
    public record Course(JobName job, int fit, String quantity, Series iterations, Series seconds, Series values) {}

    /**
     * A file that the results rest on.
     *
     * @param kind {@code ngfa}, {@code plug-in} or {@code data}
     * @param supplies what the study took from it
     */
    public record Source(String kind, String file, String sha256, String supplies) {}
}
