package org.ngfa.io.table.internal.layout;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.annotation.KnownHeadings;
import org.ngfa.io.table.internal.layout.ColumnRoles.Role;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Which fields of a wide table's rows are the name and the values, as judged from its first rows. */
public final class WideLayout {
    private final TableColumns columns;
    private final ReadSettings settings;
    private final int nameColumn;
    private final RowFilter rows;
    private final ColumnRoles roles;
    private final int[] valueColumns;
    private final int[] blankColumns;

    /** Columns of text that begin with a word or two over and over, which may be marks of missing numbers. */
    private final int[] markedColumns;

    private WideLayout(TableColumns columns, int nameColumn, int first, ReadSettings settings) {
        this.columns = columns;
        this.settings = settings;
        this.nameColumn = nameColumn;
        this.rows = new RowFilter(
                columns.body().stream().map(row -> row.name(nameColumn)).toList(), settings);
        List<FieldRow> body = columns.body().stream().filter(this::isWanted).toList();
        this.roles = new ColumnRoles(columns, body, nameColumn, first, settings);
        this.valueColumns = roles.with(Role.VALUES);
        this.blankColumns = roles.with(Role.BLANK);
        this.markedColumns = Arrays.stream(roles.with(Role.TEXT))
                .filter(column -> !KnownHeadings.isKnown(columns.heading(column)))
                .filter(column ->
                        body.stream().map(row -> row.text(column)).distinct().count() <= 2)
                .toArray();
        new LayoutFaults(columns, body, nameColumn, roles, settings).refuse();
    }

    /** Judges a wide table from its first rows, and moves on to the first row of values. */
    public static WideLayout of(FirstRows head, ReadSettings settings, ReadLog log) {
        ForeignTables.refuse(head, settings);
        StackedHeader.refuseSteps(head, settings);
        TableBounds bounds = TableBounds.find(head, settings, true);
        bounds.report(head, log);
        boolean hasHeader = new HeaderRule(head, bounds, settings).hasHeader(log);
        TableColumns columns = new StackedHeader(withRows(TableColumns.of(head, bounds, hasHeader)), settings)
                .withoutFurtherRows(head, log);
        NameColumnRule rule = new NameColumnRule(columns, settings);
        int nameColumn = rule.ofView(log);
        boolean later = nameColumn > columns.left();
        WideLayout layout = new WideLayout(
                columns, nameColumn, columns.left() + (later && rule.firstIsRowNumbers() ? 1 : 0), settings);
        if (later) {
            log.notice(columns.origin() + ": the rows' names were taken from "
                    + columns.origin().column(nameColumn) + ", " + Origin.quote(columns.heading(nameColumn)) + ".");
        }
        return layout;
    }

    /** The layout that a format prescribes: a header, and in each row a name, so many fields of annotation, and values. */
    public static WideLayout prescribed(FirstRows head, int annotation, ReadSettings settings) {
        TableColumns columns =
                withRows(TableColumns.of(head, TableBounds.find(head, settings.with("skip", "0"), true), true));
        int nameColumn =
                settings.nameColumn() == null ? columns.left() : columns.require(settings.nameColumn(), "name-column");
        WideLayout layout = new WideLayout(columns, nameColumn, columns.left() + 1 + annotation, settings);
        List<String> texts = layout.roles.namesOf(Role.TEXT);
        if (!texts.isEmpty()) {
            throw new InputException(
                    columns.origin() + " has text in " + Origin.some(texts)
                            + ", where its format has a sample's numbers. Restore the order of the columns, or give --missing or --drop.");
        }
        return layout;
    }

    private static TableColumns withRows(TableColumns columns) {
        if (columns.body().isEmpty()) {
            throw new InputException(columns.origin() + " has a header but no rows below it.");
        }
        return columns;
    }

    public TableColumns columns() {
        return columns;
    }

    /** The column of the rows' names; negative if there is none. */
    public int nameColumn() {
        return nameColumn;
    }

    /** The number of values in a row. */
    public int size() {
        return valueColumns.length;
    }

    /** The file's column of a value. */
    public int columnOf(int value) {
        return valueColumns[value];
    }

    /** The values' headings; each is empty if there is none. */
    List<String> headings() {
        return Arrays.stream(valueColumns).mapToObj(roles::heading).toList();
    }

    ColumnRoles roles() {
        return roles;
    }

    RowFilter rows() {
        return rows;
    }

    /** Whether a row is data, and neither dropped nor annotation. */
    public boolean isWanted(FieldRow row) {
        return nameColumn < 0 || !rows.leavesOut(row.name(nameColumn));
    }

    /**
     * Moves to the next row and, if it {@linkplain #isWanted is wanted}, reads its values.
     *
     * @return null at the end; else a row of at least the fields up to the name
     */
    public @Nullable FieldRow next(FieldRows source, NumberParser numbers, double[] values) {
        FieldRow row = isPlain() ? source.nextIfPlain(valueColumns[0], numbers.plainMark(), values) : null;
        if (row != null) {
            checkLeftOut(row);
            numbers.markMissing(values);
            return row;
        }
        do {
            row = source.next();
        } while (row != null && !columns.admits(row));
        if (row != null && isWanted(row)) {
            parse(row, numbers, values);
        }
        return row;
    }

    /** Reads the values of a row that {@link TableColumns#admits}. */
    public void parse(FieldRow row, NumberParser numbers, double[] target) {
        checkLeftOut(row);
        for (int value = 0; value < valueColumns.length; value++) {
            target[value] = numbers.parse(row, valueColumns[value]);
        }
    }

    /** Whether each row ends in its values, with no other field among them. */
    private boolean isPlain() {
        return columns.left() == 0
                && nameColumn < valueColumns[0]
                && columns.widest() == valueColumns[0] + valueColumns.length;
    }

    private void checkLeftOut(FieldRow row) {
        for (int column : blankColumns) {
            columns.checkEmpty(row, column);
        }
        for (int column : markedColumns) {
            if (FieldKind.isNumber(row.text(column)) && isWanted(row)) {
                FieldRow first = columns.body().stream()
                        .filter(above -> FieldKind.of(above.text(column), settings) == FieldKind.TEXT)
                        .findFirst()
                        .orElse(row);
                throw first.refusal(
                        columns.origin(),
                        column,
                        "is not a number, though its column has one in "
                                + columns.origin().line(row.line())
                                + ". If it marks a missing value, give it to --missing; else --drop the column.");
            }
        }
    }
}
