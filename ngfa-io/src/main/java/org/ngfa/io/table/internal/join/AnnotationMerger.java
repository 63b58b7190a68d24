package org.ngfa.io.table.internal.join;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ngfa.core.Annotations;

/** Makes one set of annotations from those of several files. Where two give a sample a value, the first holds. */
final class AnnotationMerger {
    private final Map<String, Map<String, String>> labels = new LinkedHashMap<>();
    private final Set<String> notNumeric = new HashSet<>();

    /** Adds what a file says about its samples, which the data set calls by the {@code joined} names. */
    void add(Annotations known, List<String> samples, List<String> joined) {
        for (String column : known.columns()) {
            Map<String, String> bySample = labels.computeIfAbsent(column, first -> new HashMap<>());
            if (!known.isNumeric(column)) {
                notNumeric.add(column);
            }
            for (int sample = 0; sample < samples.size(); sample++) {
                String name = joined.get(sample);
                known.label(column, samples.get(sample)).ifPresent(label -> bySample.putIfAbsent(name, label));
            }
        }
    }

    Annotations merged() {
        Annotations merged = Annotations.NONE;
        for (Map.Entry<String, Map<String, String>> column : labels.entrySet()) {
            merged = notNumeric.contains(column.getKey())
                    ? merged.withLabels(column.getKey(), column.getValue())
                    : merged.withNumbers(column.getKey(), numbers(column.getValue()));
        }
        return merged;
    }

    private static Map<String, Double> numbers(Map<String, String> texts) {
        return texts.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, text -> Double.valueOf(text.getValue())));
    }
}
