package org.ngfa.experiments.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ngfa.experiments.internal.results.StudyResults.Row;

/**
 * One metric of one method on one data set, over the repeats.
 *
 * @param dataset the data set's name
 * @param method the method's label
 * @param metric the metric's name
 * @param mean the mean
 * @param standardDeviation the sample standard deviation; NaN for one repeat
 * @param repeats how many repeats gave a value
 */
public record Summary(
        String dataset, String method, String metric, double mean, double standardDeviation, int repeats) {
    /** The summaries of these rows, in the order in which they first appear. */
    public static List<Summary> of(List<Row> rows) {
        Map<List<String>, SummaryStatistics> groups = new LinkedHashMap<>();
        for (Row row : rows) {
            groups.computeIfAbsent(List.of(row.dataset(), row.method(), row.metric()), key -> new SummaryStatistics())
                    .addValue(row.value());
        }
        List<Summary> summaries = new ArrayList<>();
        groups.forEach((key, values) -> summaries.add(new Summary(
                key.get(0),
                key.get(1),
                key.get(2),
                values.getMean(),
                values.getN() > 1 ? values.getStandardDeviation() : Double.NaN,
                (int) values.getN())));
        return List.copyOf(summaries);
    }
}
