package org.ngfa.experiments.internal.run;

import java.util.List;
import java.util.Map;
import org.ngfa.core.Series;
import org.ngfa.experiments.internal.results.Details;
import org.ngfa.experiments.plugin.Figure;

/**
 * What one job gave.
 *
 * @param values the metrics that are defined for this job
 * @param folds for each metric of a task with folds, each fold's own value
 * @param tuning for each fit of a tuned method, the scores of its candidates
 * @param failure why there are no values; empty if the job succeeded
 */
public record JobResult(
        Map<String, Double> values,
        Map<String, Map<String, Double>> folds,
        List<Series> tuning,
        List<Details.Course> courses,
        List<Figure> figures,
        List<String> warnings,
        String failure) {
    static JobResult failed(String cause) {
        return new JobResult(Map.of(), Map.of(), List.of(), List.of(), List.of(), List.of(), cause);
    }

    /** Whether the job gave no values. */
    public boolean hasFailed() {
        return !failure.isEmpty();
    }
}
