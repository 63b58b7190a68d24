package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.model.design.SubjectColumn;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.MetadataColumn;

/**
 * Metadata matched to a model's samples. A fit is finished by now, so what does not match is noted and never refused.
 *
 * @param usable the columns that can be tested
 * @param notes sentences on the samples and columns that were left out
 * @param subjects the subjects, if samples seem to repeat them
 */
public record TestedColumns(List<TestedColumn> usable, List<String> notes, Optional<Subjects> subjects) {
    public static final TestedColumns NONE = new TestedColumns(List.of(), List.of(), Optional.empty());

    /** The settings of the fit say which column names subjects, or how to find it. */
    static TestedColumns of(Metadata metadata, List<String> samples, Settings settings) {
        int[] rows = NameMatch.places(samples, metadata.samples());
        List<String> absent = IntStream.range(0, rows.length)
                .filter(n -> rows[n] < 0)
                .mapToObj(samples::get)
                .toList();
        if (absent.size() == samples.size()) {
            String note = say(
                    "The metadata names none of the fitted samples: it has %s, and the views have %s.",
                    and(metadata.samples(), 3), and(samples, 3));
            return new TestedColumns(List.of(), List.of(note), Optional.empty());
        }
        List<String> notes = new ArrayList<>();
        if (!absent.isEmpty()) {
            notes.add(say("The metadata has no row for %s: %s.", count(absent.size(), "sample"), and(absent, 5)));
        }
        List<TestedColumn> usable = new ArrayList<>();
        List<TestedColumn> all = new ArrayList<>();
        Map<String, List<String>> flawed = new LinkedHashMap<>();
        for (MetadataColumn column : metadata.columns()) {
            TestedColumn covariate = new TestedColumn(column, rows);
            all.add(covariate);
            covariate
                    .flaw()
                    .ifPresentOrElse(
                            flaw -> flawed.computeIfAbsent(flaw, first -> new ArrayList<>())
                                    .add(column.name()),
                            () -> usable.add(covariate));
        }
        flawed.forEach((flaw, names) -> notes.add(say("Not tested, because %s: %s.", flaw, and(names, 10))));
        return new TestedColumns(
                usable,
                notes,
                subjectColumn(metadata, samples, settings).flatMap(column -> Subjects.among(all, column.name())));
    }

    /** A report can be given other metadata than the fit had, without the column that was named then. */
    private static Optional<SubjectColumn> subjectColumn(Metadata metadata, List<String> samples, Settings settings) {
        try {
            return SubjectColumn.of(settings, samples, metadata.asAnnotations());
        } catch (InputException absent) {
            return SubjectColumn.of(Settings.defaults(), samples, metadata.asAnnotations());
        }
    }
}
