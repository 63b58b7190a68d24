package org.ngfa.io.table.internal.piece;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.layout.WideLayout;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.source.ReadLog;

/** The rows in one piece of a {@link SplitTable}, one after another. */
final class TablePiece implements RowReader {
    private final Closeable bytes;
    private final FieldRows rows;
    private final WideLayout layout;
    private final NumberParser numbers;

    private final boolean settledByHead;
    private FieldRow row = new FieldRow();

    TablePiece(Closeable bytes, FieldRows rows, WideLayout layout, NumberParser numbers) {
        this.bytes = bytes;
        this.rows = rows;
        this.layout = layout;
        this.numbers = numbers;

        this.settledByHead = numbers.settledMark() != null;
    }

    @Override
    public int width() {
        return layout.size();
    }

    @Override
    public boolean next(double[] values) throws IOException {
        try {
            FieldRow next = layout.next(rows, numbers, values);
            row = next == null ? row : next;
            return next != null;
        } catch (NumberParser.CommaAfterAll late) {
            throw new SplitTable.Indivisible();
        } catch (UncheckedIOException failure) {
            throw SplitText.unlessOfContent(rows.origin().file(), failure);
        }
    }

    /** As it is written. */
    @Override
    public @Nullable String name() {
        return layout.nameColumn() < 0 ? null : row.text(layout.nameColumn());
    }

    @Override
    public long line() {
        return row.line();
    }

    @Override
    public boolean isDropped() {
        return !layout.isWanted(row);
    }

    /** What was assumed about the numbers. A decimal comma or a doubt that only this piece has met concerns all. */
    @Override
    public List<String> finish() {
        if (!settledByHead && Objects.equals(numbers.settledMark(), ',')) {
            throw new SplitTable.Indivisible();
        }
        ReadLog log = new ReadLog();
        try {
            numbers.finish(log);
        } catch (InputException doubt) {
            throw new SplitTable.Indivisible();
        }
        return log.notices();
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
