package org.ngfa.experiments.internal.plan;

import java.util.List;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.plugin.Metric;

/**
 * A config that has passed every check.
 *
 * @param methods the labels, in the config's order
 * @param jobs repeat by repeat, so that the jobs done so far are a fair sample of the work left
 * @param resolved the config as YAML, with overrides, variables and defaults filled in
 */
public record StudyPlan(
        String name,
        String description,
        long seed,
        int repeats,
        int threadsPerFit,
        List<DataPlan> datasets,
        List<String> methods,
        List<Metric<?>> metrics,
        List<Job> jobs,
        String resolved) {
    /** The names of the metrics. */
    public List<String> metricNames() {
        return metrics.stream().map(Metric::name).toList();
    }

    /** Changes with the contents of any data set. */
    public String dataFingerprint() {
        return Digests.of(datasets.stream().map(DataPlan::fingerprint).toList());
    }
}
