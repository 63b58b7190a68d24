package org.ngfa.experiments.internal.results;

import java.util.List;
import java.util.Map;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.experiments.plugin.Metric.Better;

/**
 * Everything that a study's report shows. Lists keep the config's order. All methods of one data set and repeat saw
 * the same data, so their differences are paired by repeat. A method need not have every metric on every data set.
 *
 * @param name the study's name
 * @param description what it asks, in the config's words; may be empty
 * @param repeats how many repeats were asked for
 * @param datasets the data sets
 * @param methods the labels of the methods; the first is the one that the others are compared with
 * @param metrics the metrics that have at least one row or reference
 * @param rows one value for each data set, method, repeat and metric
 * @param failures the jobs that gave no values
 * @param references figures from elsewhere, to show beside the measured ones
 * @param figures the material for charts
 * @param notes sentences for the reader, such as the warnings of fits and how many jobs gave each
 * @param config the resolved config, as YAML
 * @param details what the tables hold besides the metrics
 */
public record StudyResults(
        String name,
        String description,
        int repeats,
        List<DatasetInfo> datasets,
        List<String> methods,
        List<MetricInfo> metrics,
        List<Row> rows,
        List<Failure> failures,
        List<Reference> references,
        List<Figure> figures,
        List<String> notes,
        String config,
        Details details) {
    /** Copies the lists. */
    public StudyResults {
        datasets = List.copyOf(datasets);
        methods = List.copyOf(methods);
        metrics = List.copyOf(metrics);
        rows = List.copyOf(rows);
        failures = List.copyOf(failures);
        references = List.copyOf(references);
        figures = List.copyOf(figures);
        notes = List.copyOf(notes);
    }

    /**
     * A data set of the study.
     *
     * @param name unique in the study, such as {@code n020} or {@code hyman}
     * @param family the same for data sets that differ only in their number of samples, which a chart joins by a line
     * @param samples the number of samples
     * @param fixed whether every repeat has the same samples, as with data from files
     * @param grid its values of the keys that the config gives a list for
     */
    public record DatasetInfo(String name, String family, int samples, boolean fixed, Map<String, String> grid) {}

    /**
     * A metric of the study.
     *
     * @param name its name in configs and tables, such as {@code ssi}
     * @param description what it measures, in a line
     * @param better which way it improves
     */
    public record MetricInfo(String name, String description, Better better) {}

    /**
     * One measured value.
     *
     * @param dataset the data set's name
     * @param method the method's label
     * @param repeat counted from 1
     * @param metric the metric's name
     * @param value always finite
     * @param folds each fold's own value, under a digest of its samples' names; empty if the task has no folds
     */
    public record Row(
            String dataset, String method, int repeat, String metric, double value, Map<String, Double> folds) {}

    /**
     * A job that failed.
     *
     * @param dataset the data set's name
     * @param method the method's label
     * @param repeat counted from 1
     * @param message the cause
     */
    public record Failure(String dataset, String method, int repeat, String message) {}

    /**
     * A figure that the study did not measure, such as a published AUC.
     *
     * @param dataset the data set's name
     * @param label whose figure it is
     * @param metric the metric's name
     * @param value the figure
     */
    public record Reference(String dataset, String label, String metric, double value) {}
}
