package org.ngfa.io.report;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.MetadataColumn;

/**
 * Metadata matched to a model's samples. A fit is finished by now, so what does not match is noted and never refused.
 *
 * @param usable the columns that can be tested
 * @param notes sentences on the samples and columns that were left out
 */
record Covariates(List<Covariate> usable, List<String> notes) {
    static final Covariates NONE = new Covariates(List.of(), List.of());

    static Covariates of(Metadata metadata, List<String> samples) {
        Map<String, Integer> rowOf = new HashMap<>();
        for (int row = 0; row < metadata.samples().size(); row++) {
            rowOf.put(metadata.samples().get(row), row);
        }
        int[] rows =
                samples.stream().mapToInt(name -> rowOf.getOrDefault(name, -1)).toArray();
        List<String> absent =
                samples.stream().filter(name -> !rowOf.containsKey(name)).toList();
        if (absent.size() == samples.size()) {
            String note = say(
                    "The metadata names none of the fitted samples: it has %s, and the views have %s.",
                    and(metadata.samples(), 3), and(samples, 3));
            return new Covariates(List.of(), List.of(note));
        }
        List<String> notes = new ArrayList<>();
        if (!absent.isEmpty()) {
            notes.add(say("The metadata has no row for %s: %s.", count(absent.size(), "sample"), and(absent, 5)));
        }
        List<Covariate> usable = new ArrayList<>();
        Map<String, List<String>> flawed = new LinkedHashMap<>();
        for (MetadataColumn column : metadata.columns()) {
            Covariate covariate = new Covariate(column, rows);
            covariate
                    .flaw()
                    .ifPresentOrElse(
                            flaw -> flawed.computeIfAbsent(flaw, first -> new ArrayList<>())
                                    .add(column.name()),
                            () -> usable.add(covariate));
        }
        flawed.forEach((flaw, names) -> notes.add(say("Not tested, because %s: %s.", flaw, and(names, 10))));
        return new Covariates(usable, notes);
    }
}
