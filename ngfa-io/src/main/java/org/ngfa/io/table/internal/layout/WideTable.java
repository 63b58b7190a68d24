package org.ngfa.io.table.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.annotation.UnlikeNumbers;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Reads the values of a table with a sample in each row, or in each column. */
public final class WideTable {
    /** How many values are read before their share of the file is trusted to tell the whole. */
    private static final long TELLING_VALUES = 2_000_000;

    private final FieldRows source;
    private final WideLayout layout;
    private final ReadSettings settings;
    private final TableNames names;
    private final Origin origin;
    private long count;

    /** Takes the rows from the first that holds values. */
    public WideTable(FieldRows source, WideLayout layout, ReadSettings settings) {
        this.source = source;
        this.layout = layout;
        this.settings = settings;
        this.names = new TableNames(layout, settings);
        this.origin = source.origin();
    }

    public ParsedView read(NumberParser numbers, ReadLog log) {
        double[][] values;
        try {
            values = values(numbers);
        } catch (OutOfMemoryError full) {
            throw Limits.heapTooSmall(origin, count / source.progress());
        }
        numbers.finish(log);
        names.report(log);
        ParsedView kept = Selection.keep(names.view(origin, values), names.keepForRows(), settings, log);
        ParsedView view = measurementsOf(kept, settings, log);
        TotalsRow.warnOfRest(view, settings, log);
        UnlikeNumbers.check(view, settings, log);
        return settings.isOriented() ? view : view.with(ParsedView.Trait.ORIENTATION_ASSUMED);
    }

    /** The view without the rows and columns that their numbers show to be no measurements. */
    public static ParsedView measurementsOf(ParsedView view, ReadSettings settings, ReadLog log) {
        ParsedView filled = EmptySamples.without(view, settings, log);
        return Aggregates.without(TotalsRow.without(filled, settings, log), settings, log);
    }

    /** The number of rows below the header, with those that were left out, once all are read. */
    public long rowsSeen() {
        return count / layout.size() + names.rowsLeftOut();
    }

    private double[][] values(NumberParser numbers) {
        List<double[]> rows = new ArrayList<>();
        Transposer transposer = settings.samplesInColumns() ? new Transposer(layout.size()) : null;
        double[] values = new double[layout.size()];
        for (FieldRow row = layout.next(source, numbers, values);
                row != null;
                row = layout.next(source, numbers, values)) {
            if (!names.take(row)) {
                continue;
            }
            if (transposer == null) {
                rows.add(values);
                values = new double[values.length];
            } else {
                transposer.add(values);
            }
            checkSize(values.length);
        }
        if (count == 0) {
            throw new InputException(origin + " has no rows of numbers.");
        }
        return transposer == null ? rows.toArray(double[][]::new) : transposer.finish();
    }

    private void checkSize(int more) {
        count += more;
        if (count / TELLING_VALUES != (count - more) / TELLING_VALUES) {
            Limits.checkCells(origin, (double) count);
            // Later rows may be written longer than the first, so only a clear excess is refused ahead of time.
            double expected = count / source.progress();
            if (expected * Double.BYTES > 2.0 * Runtime.getRuntime().maxMemory()) {
                throw Limits.heapTooSmall(origin, expected);
            }
        }
    }
}
