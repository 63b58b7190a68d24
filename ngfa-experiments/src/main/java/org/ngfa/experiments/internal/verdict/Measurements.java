package org.ngfa.experiments.internal.verdict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.DatasetInfo;
import org.ngfa.experiments.internal.results.StudyResults.MetricInfo;
import org.ngfa.experiments.internal.results.StudyResults.Reference;
import org.ngfa.experiments.internal.results.StudyResults.Row;
import org.ngfa.experiments.internal.tasks.StandardMetrics;
import org.ngfa.experiments.plugin.Metric.Better;

/** The values of one metric, by data set, method and repeat. */
public record Measurements(
        StudyResults study, MetricInfo info, Map<Key, Map<Integer, Row>> values, Map<Key, Map<Integer, Row>> errors) {
    /** The metric of this suffix is the standard error of the one without it, as auc-se is of auc. */
    private static final String ERROR_SUFFIX = "-se";

    public record Key(String dataset, String method) {}

    /** One method beside another on one data set. */
    public record Comparison(DatasetInfo dataset, String method, String base, Difference difference, Verdict verdict) {}

    /** How a method compares with another. */
    public enum Verdict {
        BETTER,
        WORSE,
        UNCLEAR;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    Measurements(StudyResults study, MetricInfo metric) {
        this(study, metric, collect(study, metric.name()), collect(study, metric.name() + ERROR_SUFFIX));
    }

    /** Every metric that has a value, but for the standard errors, which are shown with their own metric. */
    public static List<Measurements> allOf(StudyResults study) {
        List<String> errors = study.metrics().stream()
                .map(metric -> metric.name() + ERROR_SUFFIX)
                .toList();
        return study.metrics().stream()
                .filter(metric -> !errors.contains(metric.name()))
                .map(metric -> new Measurements(study, metric))
                .filter(metric -> !metric.datasets().isEmpty())
                .toList();
    }

    public String name() {
        return info.name();
    }

    /** 1 if larger values are better, -1 if smaller ones are, and else 0. */
    public int sign() {
        return info.better() == Better.HIGHER ? 1 : info.better() == Better.LOWER ? -1 : 0;
    }

    /** The data sets on which some method has a value. */
    public List<DatasetInfo> datasets() {
        return study.datasets().stream()
                .filter(dataset -> !methods(dataset).isEmpty())
                .toList();
    }

    /** The methods that have a value on a data set, in the config's order. */
    public List<String> methods(DatasetInfo dataset) {
        return study.methods().stream()
                .filter(method -> values.containsKey(new Key(dataset.name(), method)))
                .toList();
    }

    public List<Reference> references(DatasetInfo dataset) {
        return study.references().stream()
                .filter(figure ->
                        figure.metric().equals(name()) && figure.dataset().equals(dataset.name()))
                .toList();
    }

    public Spread spread(DatasetInfo dataset, String method) {
        return spreadOf(repeats(values, dataset, method));
    }

    /** The mean standard error that comes from the size of the data set; NaN if the metric has none. */
    public double standardError(DatasetInfo dataset, String method) {
        return spreadOf(repeats(errors, dataset, method)).mean();
    }

    public boolean hasStandardErrors() {
        return !errors.isEmpty();
    }

    /** Each method beside the first that has values, on each data set. There are none if the metric does not rank. */
    public List<Comparison> comparisons() {
        List<Comparison> all = new ArrayList<>();
        for (DatasetInfo dataset : sign() == 0 ? List.<DatasetInfo>of() : datasets()) {
            List<String> methods = methods(dataset);
            methods.stream()
                    .skip(1)
                    .map(method -> compare(dataset, method, methods.get(0)))
                    .filter(pair -> pair.difference().count() > 0)
                    .forEach(all::add);
        }
        return all;
    }

    /** {@code method} less {@code base}, over the repeats that both finished. The verdict is clear if the interval leaves out 0. */
    public Comparison compare(DatasetInfo dataset, String method, String base) {
        Map<Integer, Row> others = repeats(values, dataset, base);
        List<Difference.Pair> pairs = repeats(values, dataset, method).values().stream()
                .filter(row -> others.containsKey(row.repeat()))
                .map(row -> new Difference.Pair(row, Objects.requireNonNull(others.get(row.repeat()))))
                .toList();
        Difference difference = dataset.fixed() && !StandardMetrics.COSTS.contains(name())
                ? Difference.onFixedData(
                        pairs, Math.hypot(standardError(dataset, method), standardError(dataset, base)))
                : Difference.overRepeats(pairs);
        Verdict direction = sign() * difference.mean() > 0 ? Verdict.BETTER : Verdict.WORSE;
        return new Comparison(
                dataset,
                method,
                base,
                difference,
                Math.abs(difference.mean()) > difference.margin() ? direction : Verdict.UNCLEAR);
    }

    /** The methods that share the best mean; none if the metric does not rank or there is nothing to compare. */
    public List<String> best(DatasetInfo dataset) {
        List<String> methods = methods(dataset);
        if (sign() == 0 || methods.size() < 2) {
            return List.of();
        }
        double best = methods.stream()
                .mapToDouble(method -> merit(dataset, method))
                .max()
                .orElseThrow();
        return methods.stream()
                .filter(method -> merit(dataset, method) >= best - 1e-12 * Math.abs(best))
                .toList();
    }

    /** The mean, with the sign under which more is better. */
    double merit(DatasetInfo dataset, String method) {
        return sign() * spread(dataset, method).mean();
    }

    private static Spread spreadOf(Map<Integer, Row> rows) {
        return Spread.of(rows.values().stream().map(Row::value).toList());
    }

    private static Map<Integer, Row> repeats(Map<Key, Map<Integer, Row>> all, DatasetInfo dataset, String method) {
        return all.getOrDefault(new Key(dataset.name(), method), Map.of());
    }

    private static Map<Key, Map<Integer, Row>> collect(StudyResults study, String metric) {
        Map<Key, Map<Integer, Row>> byKey = new HashMap<>();
        for (Row row : study.rows()) {
            if (row.metric().equals(metric)) {
                byKey.computeIfAbsent(new Key(row.dataset(), row.method()), key -> new TreeMap<>())
                        .put(row.repeat(), row);
            }
        }
        return byKey;
    }
}
