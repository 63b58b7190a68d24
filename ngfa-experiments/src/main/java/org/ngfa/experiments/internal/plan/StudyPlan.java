package org.ngfa.experiments.internal.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.tasks.FitCosts;
import org.ngfa.experiments.internal.tasks.StandardMetrics;
import org.ngfa.experiments.plugin.Metric;

/**
 * A config that has passed every check.
 *
 * @param methods the labels, in the config's order
 * @param curves the metrics that are also followed against time
 * @param keepsFits whether fitted models are stored, so that a new metric needs no new fit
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
        List<Metric<?>> curves,
        boolean keepsFits,
        List<Job> jobs,
        String resolved) {
    /** The names of the metrics. */
    public List<String> metricNames() {
        return metrics.stream().map(Metric::name).toList();
    }

    /** The jobs in the order of the tables: by data set, then by method, then by repeat. */
    public List<Job> jobsByMethod() {
        return jobs.stream()
                .collect(Collectors.groupingBy(
                        job -> List.of(job.data().name(), job.method().label()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Whether any time is measured. */
    public boolean isTimed() {
        return !curves.isEmpty() || metricNames().stream().anyMatch(StandardMetrics.TIMES::contains);
    }

    /** Whether the fits' objectives are followed against time. */
    public boolean hasCourses() {
        return !curves.isEmpty() || metricNames().contains("seconds");
    }

    /** Whether the live heap is read during fits. */
    public boolean probesHeap() {
        return metricNames().contains(FitCosts.PEAK_MEMORY);
    }

    /** Changes with the contents of any data set. */
    public String dataFingerprint() {
        return Digests.of(datasets.stream().map(DataPlan::fingerprint).toList());
    }
}
