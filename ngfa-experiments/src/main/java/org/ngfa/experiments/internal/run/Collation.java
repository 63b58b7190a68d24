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
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.plan.DataPlan;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.plan.TunedMethod;
import org.ngfa.experiments.internal.results.Details;
import org.ngfa.experiments.internal.results.JobName;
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
    private final List<String> gridKeys;
    private final Map<JobName, Map<String, String>> grid = new LinkedHashMap<>();
    private final List<Details.Candidate> tuning = new ArrayList<>();
    private final List<Details.Course> courses = new ArrayList<>();
    private final Map<List<String>, Warning> warnings = new LinkedHashMap<>();

    /** The first of the warnings of one method that differ only in numbers and names, and the jobs that gave one. */
    private record Warning(String method, String dataset, String text, Set<JobName> jobs) {}

    private Collation(StudyPlan plan) {
        this.plan = plan;
        this.gridKeys = plan.jobs().stream()
                .flatMap(job -> job.method().gridKeys().stream())
                .distinct()
                .toList();
    }

    /** Takes a result for every job of the plan. */
    public static StudyResults of(StudyPlan plan, Map<JobName, JobResult> results, List<Details.Source> sources) {
        Collation collation = new Collation(plan);
        plan.jobsByMethod().forEach(job -> collation.add(job, Objects.requireNonNull(results.get(job.name()))));
        return collation.results(sources);
    }

    private void add(Job job, JobResult result) {
        add(job.name(), result);
        List<TunedMethod.Candidate> points =
                job.method().tuned().map(TunedMethod::candidates).orElse(List.of());
        List<Settings> used = new ArrayList<>();
        for (Series scores : result.tuning()) {
            int best = TunedMethod.best(scores);
            used.add(points.get(best).settings());
            for (int i = 0; i < points.size(); i++) {
                tuning.add(new Details.Candidate(
                        job.name(), used.size(), points.get(i).values(), scores.get(i), i == best));
            }
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (String key : gridKeys) {
            Stream<Settings> settings = used.isEmpty() ? Stream.of(job.method().settings()) : used.stream();
            values.put(
                    key,
                    settings.map(own -> own.asMap().getOrDefault(key, ""))
                            .distinct()
                            .collect(Collectors.joining(" ")));
        }
        grid.put(job.name(), values);
    }

    private void add(JobName job, JobResult result) {
        if (result.hasFailed()) {
            failures.add(new Failure(job.dataset(), job.method(), job.repeat(), result.failure()));
        }
        List<String> metrics = plan.metricNames();
        for (String metric : metrics) {
            Double value = result.values().get(metric);
            if (value != null) {
                rows.add(new Row(
                        job.dataset(),
                        job.method(),
                        job.repeat(),
                        metric,
                        value,
                        result.folds().getOrDefault(metric, Map.of())));
            }
        }
        result.figures().stream()
                .filter(figure -> plan.hasCourses() || !(figure instanceof Figure.Curve))
                .forEach(figures::add);
        result.courses().stream()
                .filter(course -> course.fit() > 0
                        ? plan.hasCourses()
                        : plan.curves().stream()
                                .anyMatch(metric -> metric.name().equals(course.quantity())))
                .forEach(courses::add);
        for (String text : result.warnings()) {
            String kind = text.replaceAll("'[^' ]*'|[0-9][0-9.,]*|[ ,]", "");
            warnings.computeIfAbsent(
                            List.of(job.method(), kind),
                            unused -> new Warning(job.method(), job.dataset(), text, new HashSet<>()))
                    .jobs()
                    .add(job);
        }
    }

    private StudyResults results(List<Details.Source> sources) {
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
                plan.resolved(),
                new Details(grid, tuning, courses, sources));
    }
}
