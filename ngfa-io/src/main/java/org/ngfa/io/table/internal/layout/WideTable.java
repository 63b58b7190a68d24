package org.ngfa.io.table.internal.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.FieldSample;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.RowSource;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Reads a table with a sample in each row, or in each column. */
public final class WideTable {
    /** How many cells are read before their share of the file is trusted to tell the whole. */
    private static final long TELLING_CELLS = 2_000_000;

    private final RowSource source;
    private final FirstRows head;
    private final WideLayout layout;
    private final TableColumns columns;
    private final ReadSettings settings;
    private final Origin origin;
    private final List<String> rowNames = new ArrayList<>();
    private final Map<String, Long> lineOfSample = new HashMap<>();
    private final List<String> dropped = new ArrayList<>();
    private long cells;

    public WideTable(RowSource source, FirstRows head, WideLayout layout, ReadSettings settings) {
        this.source = source;
        this.head = head;
        this.layout = layout;
        this.columns = layout.columns();
        this.settings = settings;
        this.origin = source.origin();
    }

    public ParsedView read(NumberParser numbers, ReadLog log) {
        checkForText();
        List<String> headings = columns.header() == null ? null : headings();
        double[][] values;
        try {
            values = values(numbers);
        } catch (OutOfMemoryError full) {
            lineOfSample.clear();
            rowNames.clear();
            throw Limits.heapTooSmall(origin, cells / source.progress());
        }
        numbers.finish(log);
        reportOrientation(log);
        reportDropped(log);
        List<String> names = layout.nameColumn() < 0 ? null : rowNames;
        return settings.samplesInColumns()
                ? ParsedView.of(origin, origin.part(), headings, names, values)
                : ParsedView.of(origin, origin.part(), names, headings, values);
    }

    private double[][] values(NumberParser numbers) {
        List<double[]> rows = new ArrayList<>();
        Transposer transposer = settings.samplesInColumns() ? new Transposer(layout.size()) : null;
        double[] values = new double[layout.size()];
        while (readRow(numbers, values)) {
            if (transposer == null) {
                rows.add(values);
                values = new double[values.length];
            } else {
                transposer.add(values);
            }
            count(values.length);
        }
        if (cells == 0) {
            throw new InputException(origin + " has no rows of numbers.");
        }
        return transposer == null ? rows.toArray(double[][]::new) : transposer.finish();
    }

    /** Reads the next row that is wanted, and tells whether there was one. */
    private boolean readRow(NumberParser numbers, double[] values) {
        while (true) {
            FieldRow row =
                    layout.isPlain() ? head.nextIfPlain(layout.nameColumn() == 0, numbers.plainMark(), values) : null;
            if (row == null) {
                row = head.next();
                if (row == null) {
                    return false;
                }
                if (columns.admits(row) && takeName(row)) {
                    layout.parse(row, numbers, values);
                    return true;
                }
            } else if (takeName(row)) {
                numbers.markMissing(values);
                return true;
            }
        }
    }

    private void count(int more) {
        cells += more;
        if (cells / TELLING_CELLS != (cells - more) / TELLING_CELLS) {
            Limits.checkCells(origin, (double) cells);
            // Later rows may be written longer than the first, so only a clear excess is refused ahead of time.
            double expected = cells / source.progress();
            if (expected * Double.BYTES > 2.0 * Runtime.getRuntime().maxMemory()) {
                throw Limits.heapTooSmall(origin, expected);
            }
        }
    }

    /** Notes the row's name, and tells whether the row is wanted. */
    public boolean takeName(FieldRow row) {
        if (layout.nameColumn() < 0) {
            return true;
        }
        String name = row.name(layout.nameColumn());
        if (settings.drop().contains(name)) {
            dropped.add(name);
            return false;
        }
        if (!settings.samplesInColumns()) {
            if (name.isEmpty()) {
                throw origin.refusal(row.line(), layout.nameColumn(), "the sample has no name.");
            }
            Long earlier = lineOfSample.put(name, row.line());
            if (earlier != null) {
                throw twice(row.line(), layout.nameColumn(), name, origin.line(earlier));
            }
        }
        rowNames.add(name);
        return true;
    }

    public List<String> rowNames() {
        return rowNames;
    }

    public List<String> dropped() {
        return dropped;
    }

    public List<String> headings() {
        List<String> headings = layout.headings();
        FieldRow header = columns.header();
        if (settings.samplesInColumns() && header != null) {
            Map<String, Integer> columnOf = new HashMap<>();
            for (int value = 0; value < headings.size(); value++) {
                int cell = layout.columnOf(value) - columns.shift();
                if (headings.get(value).isEmpty()) {
                    throw origin.refusal(header.line(), Math.max(cell, 0), "the sample has no name.");
                }
                Integer earlier = columnOf.put(headings.get(value), cell);
                if (earlier != null) {
                    throw twice(header.line(), cell, headings.get(value), origin.column(earlier));
                }
            }
        }
        return headings;
    }

    private InputException twice(long line, int column, String name, String earlier) {
        boolean features = !settings.samplesInColumns() && Headings.headsFeatures(corner());
        return origin.refusal(
                line,
                column,
                "sample " + Origin.quote(name) + " is given twice, first in " + earlier + ". "
                        + (features
                                ? "If the rows are features, give --samples-in columns."
                                : "Rename or remove one."));
    }

    /** Explains a whole row or column of text, where "not a number" would miss the point. */
    public void checkForText() {
        FieldRow first = columns.body().get(0);
        if (first.size() < columns.end() && !origin.isSheet()) {
            return;
        }
        int column = firstText(first);
        if (column < 0 || settings.drop().contains(first.name(layout.nameColumn()))) {
            return;
        }
        String found = Origin.quote(first.text(column)) + " is not a number";
        FieldSample down = FieldSample.down(columns.body(), column, settings);
        if (down.size() > 1 && down.isAllText()) {
            String heading = Origin.quote(columns.heading(column));
            boolean looksLong = layout.size() <= 3
                    && !FieldSample.down(columns.body(), columns.left(), settings)
                            .isDistinct();
            throw origin.refusal(
                    first.line(),
                    column,
                    found + ", nor is the rest of its column. "
                            + (looksLong
                                    ? "If this is a long table, head its columns sample, feature, value and view."
                                    : "Leave it out with --drop " + heading + "; labels belong in --metadata."));
        }
        if (layout.size() > 1
                && FieldSample.across(first, layout.columnOf(0), settings).isAllText()) {
            throw origin.refusal(
                    first.line(),
                    column,
                    found + ", nor is the rest of its row. If this row is the header, give --skip " + (first.line() - 1)
                            + "; if it is a second one, as of units, remove it.");
        }
    }

    private int firstText(FieldRow row) {
        for (int value = 0; value < Math.min(layout.size(), 100); value++) {
            if (FieldKind.of(row.text(layout.columnOf(value)), settings) == FieldKind.TEXT) {
                return layout.columnOf(value);
            }
        }
        return -1;
    }

    public void reportOrientation(ReadLog log) {
        boolean turned = settings.samplesInColumns();
        if (turned ? corner().equalsIgnoreCase("sample") : Headings.headsFeatures(corner())) {
            log.notice(
                    origin + ": the rows were read as " + (turned ? "features" : "samples") + ", though their names are"
                            + " headed " + Origin.quote(corner()) + ". If that is wrong, give --samples-in "
                            + (turned ? "rows." : "columns."));
        }
    }

    public void reportDropped(ReadLog log) {
        if (settings.drop().isEmpty()) {
            return;
        }
        for (int column = columns.left(); column < columns.end(); column++) {
            if (column != layout.nameColumn() && settings.drop().contains(columns.heading(column))) {
                dropped.add(columns.heading(column));
            }
        }
        log.notice(Dropped.notice(origin, settings, dropped));
    }

    private String corner() {
        return layout.nameColumn() < 0 ? "" : columns.heading(layout.nameColumn());
    }
}
