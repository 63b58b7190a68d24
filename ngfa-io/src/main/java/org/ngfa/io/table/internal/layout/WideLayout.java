package org.ngfa.io.table.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Which cells of a wide table's rows are the name and the values. */
public final class WideLayout {
    private final TableColumns columns;
    private final int nameColumn;
    private final int[] valueColumns;
    private final int[] blankColumns;

    WideLayout(TableColumns columns, ReadSettings settings, ReadLog log) {
        this.columns = columns;
        NameColumnRule rule = new NameColumnRule(columns, settings);
        this.nameColumn = rule.ofView(log);
        int first = columns.left() + (nameColumn > columns.left() && rule.firstIsRowNumbers() ? 1 : 0);
        IntStream.Builder values = IntStream.builder();
        IntStream.Builder blanks = IntStream.builder();
        boolean headed = columns.header() != null;
        for (int column = first; column < columns.end(); column++) {
            if (column != nameColumn
                    && (settings.drop().isEmpty() || !settings.drop().contains(columns.heading(column)))) {
                (headed && columns.isBlank(column) ? blanks : values).add(column);
            }
        }
        this.valueColumns = values.build().toArray();
        this.blankColumns = blanks.build().toArray();
        if (valueColumns.length == 0) {
            throw new InputException(columns.origin() + " has no column of numbers: its first row is "
                    + Origin.quote(columns.body().get(0).text(columns.left()))
                    + ". If cells run together, give the --separator.");
        }
        if (nameColumn > columns.left()) {
            log.notice(columns.origin() + ": the rows' names were taken from "
                    + columns.origin().column(nameColumn) + ", " + Origin.quote(columns.heading(nameColumn)) + ".");
        }
    }

    /** Judges a wide table from its first rows, and moves the head to the first row of values. */
    public static WideLayout of(FirstRows head, ReadSettings settings, ReadLog log) {
        TableBounds frame = TableBounds.find(head, settings, true);
        frame.report(head, log);
        TableColumns columns = TableColumns.of(head, frame, new HeaderRule(head, frame, settings).hasHeader(log));
        if (columns.body().isEmpty()) {
            throw new InputException(head.origin() + " has a header but no rows below it.");
        }
        return new WideLayout(columns, settings, log);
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
    public List<String> headings() {
        List<String> headings = new ArrayList<>(valueColumns.length);
        for (int column : valueColumns) {
            headings.add(columns.heading(column));
        }
        return headings;
    }

    /** Whether each row is its name, if it has one, and then its values, with no other cell. */
    public boolean isPlain() {
        return nameColumn <= 0 && columns.widest() == valueColumns.length + nameColumn + 1;
    }

    /** Reads the values of a row that {@link TableColumns#admits}. */
    public void parse(FieldRow row, NumberParser numbers, double[] target) {
        for (int column : blankColumns) {
            columns.checkEmpty(row, column);
        }
        for (int value = 0; value < valueColumns.length; value++) {
            target[value] = numbers.parse(row, valueColumns[value]);
        }
    }
}
