package org.ngfa.spark.internal.tasks;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.View;
import org.ngfa.spark.internal.cluster.SentRows;

/** A data set on its way to an executor. */
record SentData(List<SentView> views, List<SentColumn> annotations) implements Serializable {
    record SentView(String name, List<String> samples, List<String> features, SentRows rows) implements Serializable {}

    record SentColumn(String name, boolean numeric, Map<String, String> bySample) implements Serializable {}

    static SentData of(Dataset data) {
        List<SentView> views = new ArrayList<>();
        for (View view : data.views()) {
            views.add(new SentView(
                    view.name(),
                    view.samples(),
                    view.features(),
                    SentRows.of(view, 0, view.samples().size())));
        }
        Annotations known = data.annotations();
        List<SentColumn> columns = new ArrayList<>();
        for (String column : known.columns()) {
            Map<String, String> labels = new HashMap<>();
            data.samples().forEach(sample -> known.label(column, sample).ifPresent(text -> labels.put(sample, text)));
            columns.add(new SentColumn(column, known.isNumeric(column), labels));
        }
        return new SentData(views, columns);
    }

    Dataset open() {
        Annotations known = Annotations.NONE;
        for (SentColumn column : annotations) {
            known = column.numeric()
                    ? known.withNumbers(column.name(), numbers(column.bySample()))
                    : known.withLabels(column.name(), column.bySample());
        }
        return Dataset.of(views.stream()
                        .map(view -> view.rows().asView(view.name(), view.samples(), view.features()))
                        .toList())
                .withAnnotations(known);
    }

    private static Map<String, Double> numbers(Map<String, String> labels) {
        Map<String, Double> numbers = new HashMap<>();
        labels.forEach((sample, label) -> numbers.put(sample, Double.valueOf(label)));
        return numbers;
    }
}
