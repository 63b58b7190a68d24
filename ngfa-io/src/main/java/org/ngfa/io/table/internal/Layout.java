package org.ngfa.io.table.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;

/** Which cells of a wide table's rows are the name and the values. */
public final class Layout {
    private final Columns columns;
    private final int nameColumn;
    private final int[] valueColumns;
    private final int[] blankColumns;

    Layout(Columns columns, Choices choices, List<String> notices) {
        this.columns = columns;
        NameRule rule = new NameRule(columns, choices);
        this.nameColumn = rule.ofView(notices);
        int first = columns.left() + (nameColumn > columns.left() && rule.firstIsRowNumbers() ? 1 : 0);
        IntStream.Builder values = IntStream.builder();
        IntStream.Builder blanks = IntStream.builder();
        boolean headed = columns.header() != null;
        for (int column = first; column < columns.end(); column++) {
            if (column != nameColumn
                    && (choices.drop().isEmpty() || !choices.drop().contains(columns.heading(column)))) {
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
            notices.add(columns.origin() + ": the rows' names were taken from "
                    + columns.origin().column(nameColumn) + ", " + Origin.quote(columns.heading(nameColumn)) + ".");
        }
    }

    /** Judges a wide table from its first rows, and moves the head to the first row of values. */
    public static Layout of(Head head, Choices choices, List<String> notices) {
        Frame frame = Frame.find(head, choices, true);
        frame.report(head, notices);
        Columns columns = Columns.of(head, frame, new HeaderRule(head, frame, choices).hasHeader(notices));
        if (columns.body().isEmpty()) {
            throw new InputException(head.origin() + " has a header but no rows below it.");
        }
        return new Layout(columns, choices, notices);
    }

    public Columns columns() {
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
    boolean isPlain() {
        return nameColumn <= 0 && columns.widest() == valueColumns.length + nameColumn + 1;
    }

    /** Reads the values of a row that {@link Columns#admits}. */
    public void parse(Row row, Numbers numbers, double[] target) {
        for (int column : blankColumns) {
            columns.checkEmpty(row, column);
        }
        for (int value = 0; value < valueColumns.length; value++) {
            target[value] = numbers.parse(row, valueColumns[value]);
        }
    }
}
