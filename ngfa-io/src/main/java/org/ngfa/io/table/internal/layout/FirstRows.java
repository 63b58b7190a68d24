package org.ngfa.io.table.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.source.Origin;

/** Holds a table's first rows, from which its layout is judged, and then hands out all rows in turn. */
public final class FirstRows implements FieldRows {
    /** The most that are held, comments aside. */
    public static final int ROWS = 200;

    private static final int ROWS_HOWEVER_LONG = 5;
    private static final int CELLS = 20_000;
    private static final int COMMENTS = 10_000;

    private final FieldRows source;
    private final List<FieldRow> rows = new ArrayList<>();

    private int next;

    public FirstRows(FieldRows source) {
        this(source, null);
    }

    /** Starts with a header that has been taken from the source already, if it is not null. */
    public FirstRows(FieldRows source, @Nullable FieldRow header) {
        this.source = source;

        if (header != null) {
            rows.add(header);
        }
        long cells = 0;
        int comments = 0;
        for (FieldRow row = source.next(); row != null; row = source.next()) {
            rows.add(row.copy());
            cells += row.size();
            comments += row.startsWithHash() && comments < COMMENTS && row.size() < ROWS ? 1 : 0;
            int counted = rows.size() - comments;
            if (counted >= ROWS || (counted >= ROWS_HOWEVER_LONG && cells > CELLS)) {
                break;
            }
        }
        if (rows.isEmpty()) {
            throw new InputException(source.origin() + " is empty.");
        }
    }

    public List<FieldRow> rows() {
        return rows;
    }

    /** The number of rows that are held. */
    public int size() {
        return rows.size();
    }

    /** Makes {@link #next()} go on from this one of the rows that are held. */
    void startAt(int index) {
        next = index;
    }

    @Override
    public @Nullable FieldRow next() {
        return next < rows.size() ? rows.get(next++) : source.next();
    }

    @Override
    public @Nullable FieldRow nextIfPlain(int leading, char mark, double[] values) {
        return next < rows.size() ? null : source.nextIfPlain(leading, mark, values);
    }

    @Override
    public Origin origin() {
        return source.origin();
    }

    @Override
    public char separator() {
        return source.separator();
    }

    @Override
    public double progress() {
        return source.progress();
    }
}
