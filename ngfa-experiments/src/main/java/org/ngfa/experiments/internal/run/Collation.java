package org.ngfa.experiments.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.internal.text.Spelling;
import org.ngfa.experiments.internal.plan.DataPlan;
import org.ngfa.experiments.internal.plan.Plan;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.Failure;
import org.ngfa.experiments.internal.results.StudyResults.MetricInfo;
import org.ngfa.experiments.internal.results.StudyResults.Reference;
import org.ngfa.experiments.internal.results.StudyResults.Row;
import org.ngfa.experiments.plugin.Figure;

/** Puts the cells' results in the config's order, whatever the order in which they finished. */
public final class Collation {
    private final Plan plan;
    private final List<Row> rows = new ArrayList<>();
    private final List<Failure> failures = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();
    private final Map<List<String>, Warning> warnings = new LinkedHashMap<>();

    /** The first of the warnings of one method that differ only in numbers and names, and the cells that gave one. */
    private record Warning(String method, String dataset, String text, Set<CellName> cells) {}

    private Collation(Plan plan) {
        this.plan = plan;
    }

    /** Takes a result for every cell of the plan. */
    public static StudyResults of(Plan plan, Map<CellName, CellResult> results) {
        Collation collation = new Collation(plan);
        Map<String, Integer> datasetOrder =
                order(plan.datasets().stream().map(DataPlan::name).toList());
        Map<String, Integer> methodOrder = order(plan.methods());
        plan.cells().stream()
                .map(CellName::of)
                .sorted(Comparator.<CellName>comparingInt(cell -> datasetOrder.getOrDefault(cell.dataset(), 0))
                        .thenComparingInt(cell -> methodOrder.getOrDefault(cell.method(), 0))
                        .thenComparingInt(CellName::repeat))
                .forEachOrdered(cell -> collation.add(cell, Objects.requireNonNull(results.get(cell))));
        return collation.results();
    }

    private void add(CellName cell, CellResult result) {
        if (result.hasFailed()) {
            failures.add(new Failure(cell.dataset(), cell.method(), cell.repeat(), result.failure()));
        }
        List<String> metrics = plan.metricNames();
        for (String metric : metrics) {
            Double value = result.values().get(metric);
            if (value != null) {
                rows.add(new Row(cell.dataset(), cell.method(), cell.repeat(), metric, value));
            }
        }
        result.figures().stream()
                .filter(figure -> metrics.contains("seconds") || !(figure instanceof Figure.Curve))
                .forEach(figures::add);
        for (String text : result.warnings()) {
            String kind = text.replaceAll("'[^' ]*'|[0-9][0-9.,]*|[ ,]", "");
            warnings.computeIfAbsent(
                            List.of(cell.method(), kind),
                            unused -> new Warning(cell.method(), cell.dataset(), text, new HashSet<>()))
                    .cells()
                    .add(cell);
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
                        + Spelling.count(warning.cells().size(), "cell") + ", first on " + warning.dataset() + ": "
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

    private static Map<String, Integer> order(List<String> names) {
        Map<String, Integer> order = new HashMap<>();
        names.forEach(name -> order.put(name, order.size()));
        return order;
    }
}
