package org.ngfa.io.table.internal.layout;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.annotation.KnownHeadings;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.FieldSample;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.HandedObjects;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Decides which column, if any, holds the rows' names, and refuses where the first could be names or values. */
public final class NameColumnRule {
    static final int NONE = -1;

    /** So many rows numbered in turn are no accident. */
    private static final int TELLING_ROWS = 5;

    private static final int LEADING_COLUMNS = 8;

    private final TableColumns columns;
    private final ReadSettings settings;
    private final int left;
    private final String corner;
    private final FieldSample side;

    public NameColumnRule(TableColumns columns, ReadSettings settings) {
        this.columns = columns;
        this.settings = settings;
        this.left = columns.left();
        this.corner = columns.heading(left);
        this.side = FieldSample.down(columns.body(), left, settings);
    }

    /**
     * A view with the trait by which it joins other data frames, if its samples are known only by their index.
     *
     * @param counting how the format counts rows that have no names
     */
    public static ParsedView marked(
            ParsedView view, WideLayout layout, Optional<ParsedView.Trait> counting, ReadSettings settings) {
        if (settings.samplesInColumns()) {
            return view;
        }
        if (layout.nameColumn() == NONE) {
            return counting.map(view::with).orElse(view);
        }
        return layout.columns().heading(layout.nameColumn()).matches("(index|Unnamed: 0)?")
                ? view.with(ParsedView.Trait.NAMED_BY_INDEX)
                : view;
    }

    /** Whether the first column only numbers the rows, as R and pandas do in front of a column of names. */
    boolean firstIsRowNumbers() {
        return columns.header() != null
                && Headings.headsRowNumbers(corner)
                && (side.isNumbering()
                        || (isWholeNumbers() && (corner.isEmpty() || corner.equalsIgnoreCase("Unnamed: 0"))));
    }

    /** Row numbers repeat in frames that were stacked. */
    private boolean isWholeNumbers() {
        return side.size() > 0 && side.count(FieldKind.DIGITS) == side.size();
    }

    int ofView(ReadLog log) {
        if (settings.nameColumn() != null
                && columns.headings().stream().anyMatch(settings.nameColumn()::equalsIgnoreCase)) {
            return columns.require(settings.nameColumn(), "name-column");
        }
        // The option may be given for all files, of which only some have that column.
        if (settings.nameColumn() != null) {
            log.warn(columns.origin() + " has no column " + Origin.quote(settings.nameColumn())
                    + " for --name-column, so the names were looked for as usual.");
        }
        return detected(log);
    }

    private int detected(ReadLog log) {
        if (settings.rowNames() != null) {
            return settings.rowNames() ? left : NONE;
        }
        int other = afterAnnotation();
        if (other == NONE && side.isMostly(FieldKind.TEXT)) {
            return left;
        }
        other = other == NONE ? otherColumnOfNames() : other;
        if (other != NONE) {
            return other;
        }
        if (columns.header() != null && (corner.isEmpty() || Headings.headsNames(corner))) {
            return left;
        }
        if (side.has(FieldKind.TEXT) && !side.has(FieldKind.NUMBER) && side.isDistinct()) {
            throw doubt();
        }
        return ofNumbers(log);
    }

    private int ofNumbers(ReadLog log) {
        boolean names = !HandedObjects.include(columns.origin())
                && side.isCodes()
                && columns.end() > left + 1
                && codesAreNames();
        if (names) {
            log.notice(columns.origin() + ": the numbers in the first column, " + Origin.quote(corner)
                    + ", were read as names. If they are values, give --row-names no.");
        }
        return names ? left : NONE;
    }

    /** The first column, unless another is headed as the samples' and the first is not. */
    public int ofMetadata() {
        if (settings.nameColumn() != null) {
            return columns.require(settings.nameColumn(), "name-column");
        }
        boolean firstIsNames = corner.isEmpty() ? !firstIsRowNumbers() : Headings.headsSamples(corner);
        if (settings.rowNames() != null || (firstIsNames && side.isDistinct())) {
            return left;
        }
        return IntStream.range(left, columns.end())
                .filter(column -> Headings.headsSamples(columns.heading(column))
                        || (Headings.headsNames(columns.heading(column))
                                && !Headings.headsNames(corner)
                                && (corner.isEmpty() || !side.isAllText() || !side.isDistinct())))
                .filter(column ->
                        FieldSample.down(columns.body(), column, settings).isDistinct())
                .findFirst()
                .orElseGet(this::firstDistinct);
    }

    /** The first column, unless it repeats itself under a heading that does not call it the samples' own. */
    private int firstDistinct() {
        if (side.isDistinct()
                || corner.isEmpty()
                || corner.toLowerCase(Locale.ROOT).matches("#?(sample.*|id|name)")) {
            return left;
        }
        return IntStream.range(left + 1, columns.end())
                .filter(column -> {
                    FieldSample names = FieldSample.down(columns.body(), column, settings);
                    return names.isDistinct() && names.count(FieldKind.TEXT) == names.size();
                })
                .findFirst()
                .orElse(left);
    }

    private boolean headsNames(int column) {
        return Headings.headsNames(columns.heading(column))
                || KnownHeadings.NAMES_OF_ROWS.contains(columns.heading(column));
    }

    /** The names in a table that starts with annotation, such as a chromosome or a family. */
    private int afterAnnotation() {
        boolean family = columns.find("IID") == left + 1;
        if (!KnownHeadings.isKnown(corner)
                || (!family && (Headings.headsNames(corner) || (side.isAllText() && side.isDistinct())))) {
            return NONE;
        }
        return IntStream.range(left + 1, Math.min(columns.end(), left + LEADING_COLUMNS))
                .filter(column -> headsNames(column) && !settings.drop().contains(columns.heading(column)))
                .filter(column -> {
                    FieldSample names = FieldSample.down(columns.body(), column, settings);
                    return names.isDistinct() && !names.has(FieldKind.NUMBER);
                })
                .findFirst()
                .orElse(NONE);
    }

    private int otherColumnOfNames() {
        if (columns.header() == null
                || (Headings.headsNames(corner) && !firstIsRowNumbers())
                || columns.body().isEmpty()) {
            return NONE;
        }
        FieldRow first = columns.body().get(0);
        // Names stand near the front or at the very end.
        return IntStream.concat(
                        IntStream.range(left + 1, Math.min(columns.end(), left + 50)), IntStream.of(columns.end() - 1))
                .filter(column -> column > left && !settings.drop().contains(columns.heading(column)))
                .filter(column -> Headings.headsSamples(columns.heading(column))
                        || (column == left + 1 && firstIsRowNumbers())
                        || FieldKind.of(first.text(column), settings) == FieldKind.TEXT)
                .filter(this::holdsNames)
                .findFirst()
                .orElse(NONE);
    }

    private boolean holdsNames(int column) {
        FieldSample fields = FieldSample.down(columns.body(), column, settings);
        boolean firstIsNoNames = firstIsRowNumbers() || !side.isCodes();
        if (!fields.isAllText()) {
            return headsNames(column) && fields.isCodes() && firstIsNoNames;
        }
        return headsNames(column)
                || (fields.isDistinct()
                        && fields.size() > 1
                        && firstIsNoNames
                        && (firstIsRowNumbers() || !corner.isEmpty()));
    }

    /** The first column holds whole numbers, none twice, under no telling heading. */
    private boolean codesAreNames() {
        boolean numbered = side.isNumbering() && side.size() >= TELLING_ROWS;
        FieldRow header = columns.header();
        if (header == null) {
            if (numbered) {
                throw doubt();
            }
            return false;
        }
        if (Headings.isOneOf(
                corner, FieldSample.across(header, left + 1, settings).texts())) {
            return false;
        }
        if (numbered) {
            return true;
        }
        throw doubt();
    }

    private InputException doubt() {
        return columns.origin()
                .refusal(
                        columns.body().get(0).line(),
                        left,
                        "this column ("
                                + Origin.some(side.texts().stream().limit(3).toList())
                                + ") may hold names or values. Give --row-names yes or --row-names no.");
    }
}
