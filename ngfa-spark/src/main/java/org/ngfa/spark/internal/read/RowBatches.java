package org.ngfa.spark.internal.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.LongStream;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.advice.ValueKind;
import org.ngfa.io.table.internal.piece.RowReader;
import org.ngfa.io.table.internal.piece.SplitTable;

/** Turns rows into findings a few megabytes at a time, so that a task never holds its whole piece. */
final class RowBatches implements Iterator<ReadFinding> {
    private static final int CELLS = 1 << 18;

    private final int piece;
    private final RowReader rows;
    private final Deque<ReadFinding> ready = new ArrayDeque<>();
    private int batch;
    private int done;
    private boolean ended;

    @FunctionalInterface
    interface Opening {
        RowReader open() throws IOException;
    }

    private RowBatches(int piece, RowReader rows) {
        this.piece = piece;
        this.rows = rows;
    }

    /** The findings of a piece, whose reader is closed when the task ends. */
    static Iterator<ReadFinding> of(int piece, Opening opening) throws IOException {
        try {
            RowReader rows = opening.open();
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close(rows));
            return new RowBatches(piece, rows);
        } catch (InputException | SplitTable.Indivisible stop) {
            return List.of(findingOf(stop)).iterator();
        }
    }

    private static ReadFinding findingOf(RuntimeException stop) {
        return stop instanceof InputException
                ? new ReadFinding.Refusal(String.valueOf(stop.getMessage()))
                : new ReadFinding.Indivisible();
    }

    @Override
    public boolean hasNext() {
        while (ready.isEmpty() && !ended) {
            readBatch();
        }
        return !ready.isEmpty();
    }

    @Override
    public ReadFinding next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return ready.removeFirst();
    }

    private void readBatch() {
        int width = rows.width();
        double[] row = new double[width];
        double[] cells = new double[Math.max(CELLS / width, 1) * width];
        List<String> names = new ArrayList<>();
        LongStream.Builder lines = LongStream.builder();
        int filled = 0;
        List<? extends ReadFinding> last = List.of();
        try {
            while (filled < cells.length && !ended) {
                ended = !rows.next(row);
                if (!ended && rows.name() != null) {
                    names.add(rows.name());
                    lines.add(rows.line());
                }
                if (!ended && !rows.isDropped()) {
                    System.arraycopy(row, 0, cells, filled, width);
                    filled += width;
                }
            }
            last = ended ? rows.finish().stream().map(ReadFinding.Notice::new).toList() : last;
        } catch (InputException | SplitTable.Indivisible stop) {
            last = List.of(findingOf(stop));
            ended = true;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        add(
                filled == cells.length ? cells : Arrays.copyOf(cells, filled),
                names,
                lines.build().toArray());
        ready.addAll(last);
    }

    private void add(double[] cells, List<String> names, long[] lines) {
        int count = cells.length / rows.width();
        ValueKind values = ValueKind.BINARY;
        for (int i = 0; i < cells.length && values != ValueKind.ANY; i++) {
            values = values.with(cells[i]);
        }
        ready.add(new ReadFinding.Summary(piece, count, names, lines, Arrays.hashCode(cells), values));
        ready.add(new ReadFinding.Cells(piece, batch++, done, count, cells));
        done += count;
    }

    private static void close(RowReader rows) {
        try {
            rows.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
