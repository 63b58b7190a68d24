package org.ngfa.cli.internal.summary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.MetricInfo;
import org.ngfa.experiments.internal.results.Summary;

/** The short result of a study: a table of the means of its first metrics. */
public final class StudyOverview {
    private static final int METRICS_SHOWN = 4;
    private static final int ROWS_SHOWN = 60;

    private StudyOverview() {}

    public static List<String> lines(StudyResults results) {
        List<String> metrics = results.metrics().stream()
                .limit(METRICS_SHOWN)
                .map(MetricInfo::name)
                .toList();
        Map<List<String>, Map<String, String>> means = new LinkedHashMap<>();
        for (Summary summary : Summary.of(results.rows())) {
            means.computeIfAbsent(List.of(summary.dataset(), summary.method()), row -> new HashMap<>())
                    .put(summary.metric(), String.format(Locale.ROOT, "%.4g", summary.mean()));
        }
        if (means.isEmpty() || means.size() > ROWS_SHOWN) {
            return List.of();
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("dataset", "method"), metrics.stream()).toList());
        means.forEach((names, values) ->
                rows.add(Stream.concat(names.stream(), metrics.stream().map(metric -> values.getOrDefault(metric, "-")))
                        .toList()));
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return Stream.concat(
                        Stream.of("Means over " + Spelling.count(results.repeats(), "repeat") + ":"),
                        rows.stream().map(row -> aligned(row, widths)))
                .toList();
    }

    private static String aligned(List<String> row, int[] widths) {
        return IntStream.range(0, row.size())
                .mapToObj(column -> row.get(column)
                        + " ".repeat(widths[column] - row.get(column).length()))
                .collect(Collectors.joining("  "))
                .stripTrailing();
    }
}
