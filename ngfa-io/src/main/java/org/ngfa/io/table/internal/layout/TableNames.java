package org.ngfa.io.table.internal.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.annotation.KnownHeadings;
import org.ngfa.io.table.internal.layout.ColumnRoles.Role;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FormulaGuard;
import org.ngfa.io.table.internal.source.NamePatterns;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Collects the names of a wide table's rows and columns, checks those of the samples, and reports what is left out. */
public final class TableNames {
    private static final int LEADING_COLUMNS = 8;

    private final WideLayout layout;
    private final TableColumns columns;
    private final ReadSettings settings;
    private final Origin origin;
    private final @Nullable List<String> headings;
    private final List<String> rows = new ArrayList<>();
    private final Map<String, Long> lineOfSample = new HashMap<>();
    private final List<String> dropped = new ArrayList<>();
    private final List<String> annotation = new ArrayList<>();

    public TableNames(WideLayout layout, ReadSettings settings) {
        this.layout = layout;
        this.columns = layout.columns();
        this.settings = settings;
        this.origin = columns.origin();
        FieldRow header = columns.header();
        this.headings = header == null ? null : checkedHeadings(header);
    }

    /** The names of the values' columns; null if the table has no header. */
    public @Nullable List<String> headings() {
        return headings;
    }

    /** Notes a row's name, and tells whether the row is wanted. */
    public boolean take(FieldRow row) {
        int column = layout.nameColumn();
        if (column < 0) {
            return true;
        }
        String name = row.name(column);
        if (layout.rows().leavesOut(name)) {
            (layout.rows().isDropped(name) ? dropped : annotation).add(name);
            return false;
        }
        String written = row.nameAsWritten(column);
        if (!settings.samplesInColumns()) {
            if (name.isEmpty()) {
                throw origin.refusal(row.line(), column, "the sample has no name.");
            }
            Long earlier = lineOfSample.put(written, row.line());
            if (earlier != null) {
                throw twice(row.line(), column, name, origin.line(earlier));
            }
        }
        rows.add(written);
        return true;
    }

    /** Adds the rows of a file that continues this one. */
    public void addAll(TableNames next) {
        rows.addAll(next.rows);
        dropped.addAll(next.dropped);
        annotation.addAll(next.annotation);
    }

    /** The names of the rows that were taken; null if rows have none. */
    public @Nullable List<String> rows() {
        return layout.nameColumn() < 0 ? null : FormulaGuard.unguardAll(rows);
    }

    /** The view of these values, a row for each sample, under the names that were taken. */
    public ParsedView view(Origin source, double[][] values) {
        return settings.samplesInColumns()
                ? ParsedView.of(source, source.part(), headings, rows(), values)
                : ParsedView.of(source, source.part(), rows(), headings, values);
    }

    /** The number of rows that were left out. */
    int rowsLeftOut() {
        return dropped.size() + annotation.size();
    }

    /** The patterns of {@code --keep} that match no column, and so may mean rows. */
    public NamePatterns keepForRows() {
        NamePatterns wanted = Selection.narrowing(settings);
        return wanted.isEmpty() ? wanted : wanted.foundIn(columns.headings(), false);
    }

    /** Says what was left out, and doubts an orientation that the headings speak against. */
    public void report(ReadLog log) {
        ColumnRoles roles = layout.roles();
        reportOrientation(log);
        if (!settings.drop().isEmpty()) {
            log.notice(Selection.dropNotice(
                    origin,
                    settings,
                    Stream.concat(dropped.stream(), roles.namesOf(Role.DROPPED).stream())
                            .toList()));
        }
        if (roles.with(Role.NOT_KEPT).length > 0) {
            log.notice(origin + ": kept " + layout.size() + " of " + (layout.size() + roles.with(Role.NOT_KEPT).length)
                    + " columns of numbers.");
        }
        if (!settings.keep().isEmpty()
                && Selection.narrowing(settings).isEmpty()
                && !settings.keep().texts().contains("*")) {
            log.notice(origin + ": --keep names only known headings, which are read besides all else.");
        }
        List<String> texts = roles.namesOf(Role.TEXT);
        List<String> known = Stream.concat(roles.namesOf(Role.ANNOTATION).stream(), annotation.stream())
                .toList();
        List<String> parts = new ArrayList<>();
        if (!texts.isEmpty()) {
            parts.add("as text " + Origin.all(texts));
        }
        if (roles.with(Role.LABELS).length > 0) {
            parts.add("as labels " + Origin.all(roles.namesOf(Role.LABELS)) + ", which --keep '*' reads as numbers");
        }
        if (!known.isEmpty()) {
            parts.add("as annotation " + Origin.all(known) + ". If that is data, name it as in --keep "
                    + Origin.quote(known.get(0)));
        }
        if (!parts.isEmpty()) {
            String sentence = origin + ": left out " + String.join("; ", parts) + ".";
            // So much text is more likely data in another form, such as genotypes in letters.
            if (texts.size() > Math.max(layout.size(), 10) && settings.keep().isEmpty()) {
                log.warn(sentence + " That is most of the table; values must be numbers.");
            } else {
                log.notice(sentence);
            }
        }
    }

    private void reportOrientation(ReadLog log) {
        if (!settings.isOriented()) {
            headingOfFeatures()
                    .ifPresent(
                            heading -> log.warn(
                                    origin + ": the rows were read as samples, though " + Origin.quote(heading)
                                            + " heads a column. If they are features, give --samples-in columns; if not, --samples-in rows."));
        } else if (settings.samplesInColumns()
                && corner().equalsIgnoreCase("sample")
                && rows.size() < layout.size()
                && rows.stream().allMatch(Headings::looksLikeSample)) {
            log.warn(origin + ": the rows were read as features, though their names are headed "
                    + Origin.quote(corner()) + ". If that is wrong, give --samples-in rows.");
        }
    }

    /** The heading of the rows' names, or of a column near them, that shows the rows to be features. */
    private Optional<String> headingOfFeatures() {
        if (Headings.headsFeatures(corner())) {
            return Optional.of(corner());
        }
        return Headings.headsSamples(corner())
                ? Optional.empty()
                : IntStream.range(0, Math.min(columns.end(), LEADING_COLUMNS))
                        .mapToObj(columns::heading)
                        .filter(KnownHeadings.ABOUT_FEATURES::contains)
                        .findFirst();
    }

    private List<String> checkedHeadings(FieldRow header) {
        List<String> names = layout.headings();
        if (!settings.samplesInColumns()) {
            return names;
        }
        if (new HashSet<>(names).size() < names.size()) {
            names = IntStream.range(0, layout.size())
                    .mapToObj(value -> header.nameAsWritten(fieldOf(value)))
                    .toList();
        }
        Map<String, Integer> fieldOfName = new HashMap<>();
        for (int value = 0; value < names.size(); value++) {
            if (names.get(value).isEmpty()) {
                throw origin.refusal(header.line(), Math.max(fieldOf(value), 0), "the sample has no name.");
            }
            Integer earlier = fieldOfName.put(names.get(value), fieldOf(value));
            if (earlier != null) {
                throw twice(header.line(), fieldOf(value), names.get(value), origin.column(earlier));
            }
        }
        return names;
    }

    private int fieldOf(int value) {
        return layout.columnOf(value) - columns.shift();
    }

    private InputException twice(long line, int column, String name, String earlier) {
        String advice = "Rename or remove one.";
        if (!settings.samplesInColumns() && headingOfFeatures().isPresent()) {
            advice = "If the rows are features, give --samples-in columns.";
        } else if (!settings.samplesInColumns() && layout.roles().with(Role.TEXT).length > 0) {
            advice += " If another column names the samples, give --name-column. " + LayoutFaults.LONG_ADVICE;
        }
        return origin.refusal(
                line, column, "sample " + Origin.quote(name) + " is given twice, first in " + earlier + ". " + advice);
    }

    private String corner() {
        return layout.nameColumn() < 0 ? "" : columns.heading(layout.nameColumn());
    }
}
