package org.ngfa.experiments.internal.run;

import java.util.List;
import java.util.Map;
import org.ngfa.experiments.plugin.Figure;

/**
 * What one job gave.
 *
 * @param asked the metrics that were asked for
 * @param values those of them that are defined for this job
 * @param failure why there are no values; empty if the job succeeded
 */
public record JobResult(
        List<String> asked, Map<String, Double> values, List<Figure> figures, List<String> warnings, String failure) {
    static JobResult failed(String cause) {
        return new JobResult(List.of(), Map.of(), List.of(), List.of(), cause);
    }

    /** Whether the job gave no values. */
    public boolean hasFailed() {
        return !failure.isEmpty();
    }
}
