package org.ngfa.experiments.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.DatasetInfo;
import org.ngfa.experiments.internal.results.StudyResults.MetricInfo;
import org.ngfa.experiments.internal.results.StudyResults.Reference;
import org.ngfa.experiments.internal.results.StudyResults.Row;
import org.ngfa.experiments.plugin.Metric.Better;

/** The values of one metric, by data set, method and repeat. */
record Measurements(
        StudyResults study,
        MetricInfo info,
        Map<Key, Map<Integer, Double>> values,
        Map<Key, Map<Integer, Double>> errors) {
    /** The metric of this suffix is the standard error of the one without it, as auc-se is of auc. */
    private static final String ERROR_SUFFIX = "-se";

    record Key(String dataset, String method) {}

    /** How a method compares with another. */
    enum Verdict {
        BETTER,
        WORSE,
        UNCLEAR;

        String word() {
            return this == UNCLEAR ? "" : name().toLowerCase(Locale.ROOT);
        }
    }

    Measurements(StudyResults study, MetricInfo metric) {
        this(study, metric, collect(study, metric.name()), collect(study, metric.name() + ERROR_SUFFIX));
    }

    /** Every metric that has a value, but for the standard errors, which are shown with their own metric. */
    static List<Measurements> allOf(StudyResults study) {
        List<String> errors = study.metrics().stream()
                .map(metric -> metric.name() + ERROR_SUFFIX)
                .toList();
        return study.metrics().stream()
                .filter(metric -> !errors.contains(metric.name()))
                .map(metric -> new Measurements(study, metric))
                .filter(metric -> !metric.datasets().isEmpty())
                .toList();
    }

    String name() {
        return info.name();
    }

    /** 1 if larger values are better, -1 if smaller ones are, and else 0. */
    int sign() {
        return info.better() == Better.HIGHER ? 1 : info.better() == Better.LOWER ? -1 : 0;
    }

    /** The data sets on which some method has a value. */
    List<DatasetInfo> datasets() {
        return study.datasets().stream()
                .filter(dataset -> !methods(dataset).isEmpty())
                .toList();
    }

    /** The methods that have a value on a data set, in the config's order. */
    List<String> methods(DatasetInfo dataset) {
        return study.methods().stream()
                .filter(method -> values.containsKey(new Key(dataset.name(), method)))
                .toList();
    }

    List<Reference> references(DatasetInfo dataset) {
        return study.references().stream()
                .filter(figure ->
                        figure.metric().equals(name()) && figure.dataset().equals(dataset.name()))
                .toList();
    }

    Spread spread(DatasetInfo dataset, String method) {
        return Spread.of(repeats(values, dataset, method).values());
    }

    /** The mean standard error that comes from the size of the data set; NaN if the metric has none. */
    double standardError(DatasetInfo dataset, String method) {
        return Spread.of(repeats(errors, dataset, method).values()).mean();
    }

    boolean hasStandardErrors() {
        return !errors.isEmpty();
    }

    /** {@code method} less {@code base}, over the repeats that both finished. */
    Spread difference(DatasetInfo dataset, String method, String base) {
        Map<Integer, Double> baseValues = repeats(values, dataset, base);
        List<Double> differences = new ArrayList<>();
        repeats(values, dataset, method).forEach((repeat, value) -> {
            Double other = baseValues.get(repeat);
            if (other != null) {
                differences.add(value - other);
            }
        });
        return Spread.of(differences);
    }

    /** Clear only if the paired interval leaves out 0, and the difference exceeds two standard errors, if it has any. */
    Verdict verdict(DatasetInfo dataset, String method, String base) {
        Spread difference = difference(dataset, method, base);
        double size = Math.abs(difference.mean());
        if (difference.count() < 2 || size <= difference.margin() || size <= 2 * standardError(dataset, method)) {
            return Verdict.UNCLEAR;
        }
        return sign() * difference.mean() > 0 ? Verdict.BETTER : Verdict.WORSE;
    }

    /** The methods that share the best mean; none if the metric does not rank or there is nothing to compare. */
    List<String> best(DatasetInfo dataset) {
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

    private double merit(DatasetInfo dataset, String method) {
        return sign() * spread(dataset, method).mean();
    }

    private static Map<Integer, Double> repeats(
            Map<Key, Map<Integer, Double>> all, DatasetInfo dataset, String method) {
        return all.getOrDefault(new Key(dataset.name(), method), Map.of());
    }

    private static Map<Key, Map<Integer, Double>> collect(StudyResults study, String metric) {
        Map<Key, Map<Integer, Double>> byKey = new HashMap<>();
        for (Row row : study.rows()) {
            if (row.metric().equals(metric)) {
                byKey.computeIfAbsent(new Key(row.dataset(), row.method()), key -> new TreeMap<>())
                        .put(row.repeat(), row.value());
            }
        }
        return byKey;
    }
}
