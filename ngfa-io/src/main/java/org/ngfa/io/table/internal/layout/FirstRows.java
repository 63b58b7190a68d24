package org.ngfa.io.table.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.RowSource;
import org.ngfa.io.table.internal.source.Origin;

/** Holds a table's first rows, from which its layout is judged, and then hands out all rows in turn. */
public final class FirstRows {
    private static final int ROWS = 200;
    private static final int ROWS_HOWEVER_LONG = 5;
    private static final int CELLS = 20_000;
    private static final int COMMENTS = 10_000;

    private final RowSource source;
    private final List<FieldRow> rows = new ArrayList<>();
    private int next;

    public FirstRows(RowSource source) {
        this.source = source;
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

    public Origin origin() {
        return source.origin();
    }

    /** Makes {@link #next()} go on from this one of the rows that are held. */
    void startAt(int index) {
        next = index;
    }

    /** As {@link RowSource#nextIfPlain}, once the rows that are held have been handed out. */
    @Nullable
    public FieldRow nextIfPlain(boolean named, char mark, double[] values) {
        return next < rows.size() ? null : source.nextIfPlain(named, mark, values);
    }

    @Nullable
    public FieldRow next() {
        return next < rows.size() ? rows.get(next++) : source.next();
    }
}
