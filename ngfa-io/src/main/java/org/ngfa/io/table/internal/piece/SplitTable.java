package org.ngfa.io.table.internal.piece;

import java.io.Closeable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.annotation.UnlikeNumbers;
import org.ngfa.io.table.internal.layout.FirstRows;
import org.ngfa.io.table.internal.layout.LongColumns;
import org.ngfa.io.table.internal.layout.NameColumnRule;
import org.ngfa.io.table.internal.layout.TableBounds;
import org.ngfa.io.table.internal.layout.TableNames;
import org.ngfa.io.table.internal.layout.TotalsRow;
import org.ngfa.io.table.internal.layout.Transposer;
import org.ngfa.io.table.internal.layout.WideLayout;
import org.ngfa.io.table.internal.layout.WideTable;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/**
 * A wide table that is read in pieces, on other machines. Each of them judges the table from its first rows as a single
 * reader would; one collects the rows' names.
 */
public final class SplitTable {
    private final ReadSettings settings;
    private final FirstRows head;
    private final Optional<ParsedView.Trait> counting;
    private final WideLayout layout;
    private final TableNames names;
    private final NumberParser numbers;

    /** The file is not a wide table, or what one piece of it means depends on another. */
    public static final class Indivisible extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Indivisible() {
            super(null, null, false, false);
        }
    }

    /** Reads the first rows. */
    SplitTable(FieldRows rows, ReadSettings given, ReadLog log) {
        settings = rows.prescribe(given);
        head = new FirstRows(rows);
        counting = rows.counting();
        if (LongColumns.find(head, TableBounds.find(head, settings, false), settings)
                .isPresent()) {
            throw new Indivisible();
        }
        layout = WideLayout.of(head, settings, log);
        names = new TableNames(layout, settings);
        if (!names.keepForRows().isEmpty()) {
            throw new Indivisible();
        }
        numbers = NumberParser.withEitherMark(log, (mark, said) -> primed(mark));
    }

    /** The refusal of a file that should continue another. */
    public static InputException otherColumns(String file, String first) {
        return new InputException(file + " has other columns than " + first + ". The files of one view must all have"
                + " the same, in the same order; give different views one by one.");
    }

    /** The line of the first row of values. */
    long firstLine() {
        return layout.columns().body().get(0).line();
    }

    /** The number of values in a row. */
    private int width() {
        return layout.size();
    }

    /** Reads some of the table's rows, below its header. Call it once. */
    RowReader piece(Closeable file, FieldRows rows) {
        return new TablePiece(file, rows, layout, numbers);
    }

    /** Refuses this table unless it has the columns of the one that it continues. */
    public void continueFrom(SplitTable first) {
        if (width() != first.width()
                || !Objects.equals(names.headings(), first.names.headings())
                || isNamed() != first.isNamed()) {
            throw otherColumns(head.origin().file(), first.head.origin().file());
        }
    }

    /** Takes each {@link RowReader#name()} in turn, and refuses a sample that has none or is given twice. */
    public void takeName(String name, long line) {
        FieldRow row = new FieldRow();
        row.reset(line);
        for (int column = 0; column <= layout.nameColumn(); column++) {
            row.add(column == layout.nameColumn() ? name : "", FieldRow.PLAIN);
        }
        names.take(row);
    }

    /** The names and shape of the view that these tables make up, this one first, once all names are taken. */
    public ParsedView outline(Origin origin, List<SplitTable> parts, int rows, ReadLog log) {
        if (rows == 0) {
            throw new InputException(origin + " has no rows of numbers.");
        }
        parts.stream().skip(1).forEach(part -> names.addAll(part.names));
        List<String> rowNames = names.rows();
        ParsedView view = settings.samplesInColumns()
                ? ParsedView.outline(origin, names.headings(), rowNames, width(), rows)
                : ParsedView.outline(origin, rowNames, names.headings(), rows, width());
        if (TotalsRow.mayEnd(view)) {
            throw new Indivisible();
        }
        names.report(log);
        checkFirstRows(origin, log);
        ParsedView marked = NameColumnRule.marked(view, layout, counting, settings);
        return settings.isOriented() ? marked : marked.with(ParsedView.Trait.ORIENTATION_ASSUMED);
    }

    /** Looks for unknown annotation and sums in the rows that this machine has. Only a single reader can leave them out. */
    private void checkFirstRows(Origin origin, ReadLog log) {
        TableNames first = new TableNames(layout, settings);
        Transposer turned = new Transposer(width());
        List<double[]> rows = new ArrayList<>();
        for (FieldRow row : layout.columns().body()) {
            if (layout.columns().admits(row) && first.take(row)) {
                double[] values = new double[width()];
                layout.parse(row, numbers, values);
                rows.add(values);
                turned.add(values);
            }
        }
        if (!rows.isEmpty()) {
            double[][] values = settings.samplesInColumns() ? turned.finish() : rows.toArray(double[][]::new);
            ParsedView view = first.view(origin, values);
            ParsedView measured = WideTable.measurementsOf(view, settings, log);
            if (measured.height() < view.height() || measured.width() < view.width()) {
                throw new Indivisible();
            }
            UnlikeNumbers.check(view, settings, log);
        }
    }

    private boolean isNamed() {
        return layout.nameColumn() >= 0;
    }

    /** Lets the first rows settle the decimal mark, so that all pieces start with the same. */
    private NumberParser primed(char likelyMark) {
        NumberParser parser = new NumberParser(head.origin(), settings, head.separator(), likelyMark);
        double[] values = new double[width()];
        try {
            for (FieldRow row : layout.columns().body()) {
                if (layout.columns().admits(row) && layout.isWanted(row)) {
                    layout.parse(row, parser, values);
                }
            }
        } catch (InputException refused) {
            // The first piece reports it in its turn.
        }
        return parser;
    }
}
