package org.ngfa.core.internal.model.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.model.binding.LaterSettings;

/**
 * The column of the metadata that names subjects, such as patients seen at several visits. A subject's samples are not
 * independent, so the subject is the unit of refits, held-out scores, effects and tests.
 */
public final class SubjectColumn {
    private static final String AUTO = "auto";
    private static final String NONE = "none";

    /** The setting of an analysis. */
    public static final Setting<String> SETTING = Setting.text(
            "subject",
            AUTO,
            "The column of the metadata that names subjects with repeated samples; auto looks for one, and none takes samples as independent");

    private static final Pattern NAME = Pattern.compile(
            "(host.?)?(subject|patient|donor|individual|participant|person|child|infant|animal|mouse|rat|host)"
                    + "(.?(id|name|code|number|no))?",
            Pattern.CASE_INSENSITIVE);

    /** With two values, a column called patient more likely says yes or no. */
    private static final int FEWEST_NAMED = 3;

    /** A column of another name must have this many groups, so that tissues and cell types are not taken for subjects. */
    private static final int FEWEST_UNNAMED = 20;

    private final String name;
    private final List<String> samples;
    private final Map<String, List<String>> bySubject = new LinkedHashMap<>();
    private final List<List<String>> units = new ArrayList<>();

    private SubjectColumn(String name, List<String> samples, Annotations known) {
        this.name = name;
        this.samples = samples;
        for (String sample : samples) {
            List<String> unit = known.label(name, sample)
                    .map(label -> bySubject.computeIfAbsent(label, first -> new ArrayList<>()))
                    .orElseGet(ArrayList::new);
            if (unit.isEmpty()) {
                units.add(unit);
            }
            unit.add(sample);
        }
    }

    /**
     * The column that the settings of an analysis name or lead to, if any. Under {@code auto} that is the column of groups in a
     * fit over time, or one that is named as subjects are, or else one of many groups within which another column is constant.
     */
    public static Optional<SubjectColumn> of(Settings settings, List<String> samples, Annotations known) {
        String choice = LaterSettings.get(settings, SETTING);
        if (choice.equalsIgnoreCase(NONE) || choice.isEmpty()) {
            return Optional.empty();
        }
        if (!choice.equalsIgnoreCase(AUTO)) {
            return Optional.of(named(choice, samples, known));
        }
        String over = settings.asMap().getOrDefault("smooth-over", "");
        String withCourses =
                over.isEmpty() || over.contains(",") ? "" : settings.asMap().getOrDefault("groups", "");
        List<SubjectColumn> repeating = known.columns().stream()
                .sorted()
                .filter(column -> !known.isNumeric(column)
                        || column.equals(withCourses)
                        || NAME.matcher(column).matches())
                .map(column -> new SubjectColumn(column, samples, known))
                .filter(column -> column.subjects() >= FEWEST_NAMED && column.units.size() < samples.size())
                .sorted(Comparator.comparingInt(column -> -column.subjects()))
                .toList();
        return Stream.<Predicate<SubjectColumn>>of(
                        column -> column.name.equals(withCourses),
                        column -> NAME.matcher(column.name).matches(),
                        column -> column.isUnnamedSubject(known))
                .flatMap(test -> repeating.stream().filter(test))
                .findFirst();
    }

    public String name() {
        return name;
    }

    /** The number of subjects that the column names. */
    public int subjects() {
        return bySubject.size();
    }

    /** These samples by subject, in their order. A sample without a subject is its own. */
    public List<List<String>> units(Dataset data) {
        return new SubjectColumn(name, data.samples(), data.annotations()).units;
    }

    private static SubjectColumn named(String column, List<String> samples, Annotations known) {
        SubjectColumn subjects = new SubjectColumn(column, samples, known);
        if (subjects.units.size() < 2) {
            throw new InputException(
                    "Column '" + column
                            + "' cannot name subjects, since all samples have the same value. Give another, or --subject none.");
        }
        return subjects;
    }

    private boolean averagesTwoSamples() {
        return bySubject.values().stream().mapToInt(List::size).sum() >= 2 * subjects();
    }

    private boolean isUnnamedSubject(Annotations known) {
        return subjects() >= FEWEST_UNNAMED
                && averagesTwoSamples()
                && known.columns().stream().anyMatch(other -> isTrait(other, known));
    }

    /** Whether a column is constant within subjects, and has several values that they share. */
    private boolean isTrait(String column, Annotations known) {
        if (units.stream().anyMatch(unit -> values(column, unit, known).limit(2).count() > 1)) {
            return false;
        }
        long levels = values(column, samples, known).count();
        return levels > 1 && levels < subjects();
    }

    private static Stream<String> values(String column, List<String> samples, Annotations known) {
        return samples.stream()
                .flatMap(sample -> known.label(column, sample).stream())
                .distinct();
    }
}
