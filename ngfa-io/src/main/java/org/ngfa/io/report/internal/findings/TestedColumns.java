package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.analysis.outcome.CensoredTime;
import org.ngfa.core.internal.analysis.outcome.Target;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.internal.model.design.SubjectColumn;
import org.ngfa.io.table.Metadata;

/**
 * Metadata matched to a model's samples. A fit is finished by now, so what does not match is noted and never refused.
 *
 * @param usable the columns that can be tested
 * @param notes sentences on the samples and columns that were left out
 * @param subjects the subjects, if samples seem to repeat them
 * @param times the censored times that the settings name, each with its values
 * @param warnings sentences on censored times that could not be tested
 */
public record TestedColumns(
        List<TestedColumn> usable,
        List<String> notes,
        Optional<Subjects> subjects,
        Adjustment adjustment,
        Map<CensoredTime, Target> times,
        List<String> warnings) {
    public static final TestedColumns NONE = noted(List.of());

    private static TestedColumns noted(List<String> notes) {
        return new TestedColumns(List.of(), notes, Optional.empty(), Adjustment.NONE, Map.of(), List.of());
    }

    /** The settings of the model say which columns are censored times, and which names subjects or how to find it. */
    static TestedColumns of(Metadata metadata, List<String> samples, Settings settings, Optional<Effects> effects) {
        int[] rows = NameMatch.places(samples, metadata.samples());
        List<String> absent = IntStream.range(0, rows.length)
                .filter(n -> rows[n] < 0)
                .mapToObj(samples::get)
                .toList();
        if (absent.size() == samples.size()) {
            String note = say(
                    "The metadata names none of the fitted samples: it has %s, and the views have %s.",
                    and(metadata.samples(), 3), and(samples, 3));
            return noted(List.of(note));
        }
        List<String> notes = new ArrayList<>();
        if (!absent.isEmpty()) {
            notes.add(say("The metadata has no row for %s: %s.", count(absent.size(), "sample"), and(absent, 5)));
        }
        List<TestedColumn> all = metadata.columns().stream()
                .map(column -> new TestedColumn(column, rows))
                .toList();
        List<CensoredTime> named = CensoredTime.of(settings);
        Set<String> fitted = columnsOf(named);
        fitted.add(settings.asMap().getOrDefault("smooth-over", ""));
        List<CensoredTime> suspected = CensoredColumns.in(metadata, fitted);
        Set<String> censored =
                columnsOf(Stream.concat(named.stream(), suspected.stream()).toList());
        List<String> warnings =
                new ArrayList<>(suspected.isEmpty() ? List.of() : List.of(CensoredColumns.advice(suspected)));
        Annotations known = metadata.asAnnotations();
        return new TestedColumns(
                usable(
                        all.stream()
                                .filter(column -> !censored.contains(column.name()))
                                .toList(),
                        notes),
                notes,
                subjectColumn(metadata, samples, settings).flatMap(column -> Subjects.among(all, column.name())),
                Adjustment.of(effects, samples, known),
                times(named, samples, known, warnings),
                warnings);
    }

    /** The test of a column against any factor that is given as {@link Ranks#codes}. */
    Function<int[], RankTest> testOf(TestedColumn column) {
        return adjustment.testOf(column, subjects);
    }

    /** Each censored time against these factors. */
    List<SurvivalTests> survival(List<double[]> factors) {
        return factors.isEmpty()
                ? List.of()
                : times.entrySet().stream()
                        .map(time -> SurvivalTests.of(time.getKey(), time.getValue(), factors, this))
                        .toList();
    }

    private static List<TestedColumn> usable(List<TestedColumn> columns, List<String> notes) {
        Map<String, List<String>> flawed = new LinkedHashMap<>();
        columns.forEach(column -> column.flaw()
                .ifPresent(flaw ->
                        flawed.computeIfAbsent(flaw, first -> new ArrayList<>()).add(column.name())));
        flawed.forEach((flaw, names) -> notes.add(say("Not tested, because %s: %s.", flaw, and(names, 10))));
        return columns.stream().filter(column -> column.flaw().isEmpty()).toList();
    }

    private static Set<String> columnsOf(List<CensoredTime> times) {
        return times.stream()
                .flatMap(time -> Stream.of(time.time(), time.event()))
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static Map<CensoredTime, Target> times(
            List<CensoredTime> named, List<String> samples, Annotations known, List<String> warnings) {
        Map<CensoredTime, Target> times = new LinkedHashMap<>();
        for (CensoredTime time : named.stream()
                .filter(own -> known.columns().contains(own.time()))
                .toList()) {
            try {
                times.put(time, time.read(samples, known));
            } catch (InputException unusable) {
                warnings.add("Survival is not tested. " + unusable.getMessage());
            }
            if (time.event().toLowerCase(Locale.ROOT).contains("censor")) {
                warnings.add(say(
                        "Column '%s' is read as 1 or yes where the event happened. If it says who was censored, invert it.",
                        time.event()));
            }
        }
        return times;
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
