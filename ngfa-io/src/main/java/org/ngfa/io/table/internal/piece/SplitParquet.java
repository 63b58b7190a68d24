package org.ngfa.io.table.internal.piece;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.io.table.internal.layout.FirstRows;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.typed.ParquetTable;
import org.ngfa.io.table.internal.typed.TypedRows;
import org.ngfa.io.table.internal.typed.TypedTable;

/**
 * Cuts Parquet files into the pieces of a {@link SplitTable}. It holds the first rows of the first file, and is sent to
 * the other machines, since to read those rows again would take a page of every column.
 *
 * @param options the user's, with those that the format prescribes
 * @param allLevels whether the rows are named by all levels of pandas' index
 */
public record SplitParquet(
        String first,
        List<Row> head,
        Map<String, String> options,
        ParsedView.@Nullable Trait counting,
        boolean allLevels)
        implements Serializable {
    /** A {@link FieldRow} that can be sent. */
    public record Row(long line, List<String> texts, List<Byte> storage) implements Serializable {
        static Row of(FieldRow row) {
            return new Row(
                    row.line(),
                    IntStream.range(0, row.size()).mapToObj(row::text).toList(),
                    IntStream.range(0, row.size()).mapToObj(row::storage).toList());
        }

        FieldRow fields() {
            FieldRow row = FieldRow.of(line, List.of());
            IntStream.range(0, texts.size()).forEach(cell -> row.add(texts.get(cell), storage.get(cell)));
            return row;
        }
    }

    /** Reads the first rows of a file. */
    public static SplitParquet of(ParquetTable file, ReadSettings settings) {
        boolean allLevels = file.needsAllLevels();
        TypedRows rows = TypedRows.of(file.head(FirstRows.ROWS, allLevels));
        return new SplitParquet(
                rows.origin().file(),
                new FirstRows(rows).rows().stream().map(Row::of).toList(),
                rows.prescribe(settings).given(),
                rows.counting().orElse(null),
                allLevels);
    }

    /** The table as its first rows show it, for a file that messages call by this name. */
    public SplitTable judge(String file, ReadLog log) {
        Iterator<Row> rows = head.iterator();
        FieldRows source = new FieldRows() {
            @Override
            public @Nullable FieldRow next() {
                return rows.hasNext() ? rows.next().fields() : null;
            }

            @Override
            public Optional<ParsedView.Trait> counting() {
                return Optional.ofNullable(counting);
            }

            @Override
            public Origin origin() {
                return new Origin(file, "table", null);
            }
        };
        return new SplitTable(source, ReadSettings.parse(options), log);
    }

    /** The rows of the groups that start between these bytes, in the first file or in one that continues it. */
    public RowReader piece(ParquetTable file, long start, long end) {
        TypedTable stretch = file.stretch(start, end, allLevels);
        String name = stretch.origin().file();
        if (stretch.batches() > 0
                && !Row.of(FieldRow.of(0, Objects.requireNonNull(stretch.headings())))
                        .equals(head.get(0))) {
            throw SplitTable.otherColumns(name, first);
        }
        return judge(name, new ReadLog()).piece(() -> {}, TypedRows.below(file.rowsBefore(start), stretch));
    }
}
