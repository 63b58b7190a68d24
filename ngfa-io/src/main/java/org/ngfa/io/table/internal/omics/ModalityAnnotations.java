package org.ngfa.io.table.internal.omics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.core.Annotations;

/** What one modality of a MuData says about its samples. */
record ModalityAnnotations(String modality, List<String> samples, Annotations known) {
    /**
     * The shared annotations, and the modalities' columns that they lack. Columns of one name become one if they agree
     * on every sample, and else each becomes MODALITY:COLUMN.
     */
    static Annotations merged(Annotations shared, List<ModalityAnnotations> modalities) {
        Annotations all = shared;
        List<String> columns = modalities.stream()
                .flatMap(one -> one.known.columns().stream())
                .distinct()
                .filter(column -> !shared.columns().contains(column))
                .toList();
        for (String column : columns) {
            List<ModalityAnnotations> owners = modalities.stream()
                    .filter(one -> one.known.columns().contains(column))
                    .toList();
            if (agree(owners, column)) {
                all = with(all, column, owners, column);
            } else {
                for (ModalityAnnotations owner : owners) {
                    all = with(all, owner.modality + ":" + column, List.of(owner), column);
                }
            }
        }
        return all;
    }

    private static boolean agree(List<ModalityAnnotations> owners, String column) {
        Map<String, String> seen = new HashMap<>();
        return owners.size() == 1
                || owners.stream()
                        .allMatch(owner -> owner.known.isNumeric(column)
                                        == owners.get(0).known.isNumeric(column)
                                && owner.samples.stream()
                                        .allMatch(sample -> owner.known
                                                .label(column, sample)
                                                .map(label -> seen.computeIfAbsent(sample, first -> label)
                                                        .equals(label))
                                                .orElse(true)));
    }

    private static Annotations with(Annotations all, String name, List<ModalityAnnotations> owners, String column) {
        boolean numeric = owners.get(0).known.isNumeric(column);
        Map<String, String> labels = new HashMap<>();
        Map<String, Double> numbers = new HashMap<>();
        for (ModalityAnnotations owner : owners) {
            for (String sample : owner.samples) {
                if (!numeric) {
                    owner.known.label(column, sample).ifPresent(label -> labels.put(sample, label));
                } else if (!Double.isNaN(owner.known.number(column, sample))) {
                    numbers.put(sample, owner.known.number(column, sample));
                }
            }
        }
        return numeric ? all.withNumbers(name, numbers) : all.withLabels(name, labels);
    }
}
