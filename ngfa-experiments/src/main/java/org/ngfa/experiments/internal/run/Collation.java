package org.ngfa.experiments.internal.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.plan.DataPlan;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.Failure;
import org.ngfa.experiments.internal.results.StudyResults.MetricInfo;
import org.ngfa.experiments.internal.results.StudyResults.Reference;
import org.ngfa.experiments.internal.results.StudyResults.Row;
import org.ngfa.experiments.plugin.Figure;

/** Puts the jobs' results in the config's order, whatever the order in which they finished. */
public final class Collation {
    private final StudyPlan plan;
    private final List<Row> rows = new ArrayList<>();
    private final List<Failure> failures = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();
    private final Map<List<String>, Warning> warnings = new LinkedHashMap<>();

    /** The first of the warnings of one method that differ only in numbers and names, and the jobs that gave one. */
    private record Warning(String method, String dataset, String text, Set<JobName> jobs) {}

    private Collation(StudyPlan plan) {
        this.plan = plan;
    }

    /** Takes a result for every job of the plan. */
    public static StudyResults of(StudyPlan plan, Map<JobName, JobResult> results) {
        Collation collation = new Collation(plan);
        // The plan goes repeat by repeat, and within each in the config's order.
        Map<List<String>, List<JobName>> repeats = plan.jobs().stream()
                .map(JobName::of)
                .collect(Collectors.groupingBy(
                        job -> List.of(job.dataset(), job.method()), LinkedHashMap::new, Collectors.toList()));
        repeats.values().stream()
                .flatMap(List::stream)
                .forEachOrdered(job -> collation.add(job, Objects.requireNonNull(results.get(job))));
        return collation.results();
    }

    private void add(JobName job, JobResult result) {
        if (result.hasFailed()) {
            failures.add(new Failure(job.dataset(), job.method(), job.repeat(), result.failure()));
        }
        List<String> metrics = plan.metricNames();
        for (String metric : metrics) {
            Double value = result.values().get(metric);
            if (value != null) {
                rows.add(new Row(job.dataset(), job.method(), job.repeat(), metric, value));
            }
        }
        result.figures().stream()
                .filter(figure -> metrics.contains("seconds") || !(figure instanceof Figure.Curve))
                .forEach(figures::add);
        for (String text : result.warnings()) {
            String kind = text.replaceAll("'[^' ]*'|[0-9][0-9.,]*|[ ,]", "");
            warnings.computeIfAbsent(
                            List.of(job.method(), kind),
                            unused -> new Warning(job.method(), job.dataset(), text, new HashSet<>()))
                    .jobs()
                    .add(job);
        }
    }

    private StudyResults results() {
        List<Reference> references = plan.datasets().stream()
                .flatMap(data -> data.references().stream())
                .filter(reference -> plan.metricNames().contains(reference.metric()))
                .toList();
        Set<String> measured = Stream.concat(
                        rows.stream().map(Row::metric), references.stream().map(Reference::metric))
                .collect(Collectors.toSet());
        List<String> notes = new ArrayList<>();
        warnings.values()
                .forEach(warning -> notes.add(warning.method() + " warned in "
                        + Spelling.count(warning.jobs().size(), "job") + ", first on " + warning.dataset() + ": "
                        + warning.text()));
        return new StudyResults(
                plan.name(),
                plan.description(),
                plan.repeats(),
                plan.datasets().stream().map(DataPlan::info).toList(),
                plan.methods(),
                plan.metrics().stream()
                        .filter(metric -> measured.contains(metric.name()))
                        .map(metric -> new MetricInfo(metric.name(), metric.description(), metric.better()))
                        .toList(),
                rows,
                failures,
                references,
                figures,
                notes,
                plan.resolved());
    }
}
