package org.ngfa.io.table.internal.typed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.row.TableParser;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** The rows of a {@link TypedTable}, as those of a table of text. */
public final class TypedRows implements FieldRows {
    private final TypedTable table;
    private final FieldRow row = new FieldRow();
    private List<TypedColumn> columns = List.of();
    private boolean headerDue;
    private int batch;
    private int next;
    private long line;

    private TypedRows(TypedTable table, boolean headerDue, long rowsAbove) {
        this.table = table;
        this.headerDue = headerDue;
        this.line = rowsAbove;
    }

    /** The header, if there is one, and the rows. */
    public static TypedRows of(TypedTable table) {
        return new TypedRows(table, table.headings() != null, 0);
    }

    /** Only the rows, of a table that continues so many others. */
    public static TypedRows below(long rowsAbove, TypedTable table) {
        return new TypedRows(table, false, rowsAbove);
    }

    /** Parses each of the tables that {@code opening} finds in a file. */
    public static <T> List<T> parse(
            InputFile file, InputFile.Attempt<List<TypedTable>> opening, TableParser<T> parser, ReadLog log) {
        List<T> parsed = new ArrayList<>();
        for (TypedTable table : decoding(file.name(), opening)) {
            parsed.add(NumberParser.withEitherMark(log, (mark, said) -> parser.parse(of(table), mark, said)));
        }
        return parsed;
    }

    @Override
    public ReadSettings prescribe(ReadSettings settings) {
        ReadSettings headed = settings.with("skip", "0").with("header", String.valueOf(table.headings() != null));
        return switch (settings.rowNames() == null ? table.rowNames() : TypedTable.RowNames.OPEN) {
            case FIRST_COLUMN -> headed.with("row-names", "yes");
            case NONE -> headed.with("row-names", "no");
            default -> headed;
        };
    }

    @Override
    public Optional<ParsedView.Trait> counting() {
        return switch (table.rowNames()) {
            case COUNTED_FROM_0 -> Optional.of(ParsedView.Trait.COUNTED_FROM_0);
            case COUNTED_FROM_1 -> Optional.of(ParsedView.Trait.COUNTED_FROM_1);
            default -> Optional.empty();
        };
    }

    @Override
    public @Nullable FieldRow next() {
        if (headerDue) {
            headerDue = false;
            return FieldRow.of(0, Objects.requireNonNull(table.headings()));
        }
        return decoding(origin().file(), this::hasRow) ? take(columns.size()) : null;
    }

    @Override
    public @Nullable FieldRow nextIfPlain(int leading, char mark, double[] values) {
        return !headerDue && decoding(origin().file(), () -> hasRow() && fill(leading, values)) ? take(leading) : null;
    }

    @Override
    public Origin origin() {
        return table.origin();
    }

    private boolean hasRow() throws IOException {
        while (columns.isEmpty() || next >= columns.get(0).size()) {
            columns = List.of();
            if (batch == table.batches()) {
                return false;
            }
            columns = table.source().read(batch++);
            next = 0;
        }
        return true;
    }

    private boolean fill(int leading, double[] values) {
        for (int value = 0; value < values.length; value++) {
            IntToDoubleFunction numbers = columns.get(leading + value).numbers();
            if (numbers == null) {
                return false;
            }
            double number = numbers.applyAsDouble(next);
            if (Double.isInfinite(number)) {
                return false;
            }
            // As text would give them: one kind of NaN, and no negative zero.
            values[value] = Double.isNaN(number) ? Double.NaN : number + 0.0;
        }
        return true;
    }

    private FieldRow take(int fields) {
        row.reset(++line);
        return decoding(origin().file(), () -> {
            columns.subList(0, fields).forEach(column -> row.add(column.text(next), column.storage()));
            next++;
            return row;
        });
    }

    /** The libraries trust a file's sizes and offsets, so damage surfaces as almost any exception. */
    static <T> T decoding(String file, InputFile.Attempt<T> step) {
        try {
            return step.get();
        } catch (IOException | RuntimeException | StackOverflowError damaged) {
            for (Throwable cause = damaged; cause != null; cause = cause.getCause()) {
                // Parquet's library wraps what its reader of pages throws.
                if (cause instanceof InputException || cause instanceof SeekableFile.Unreachable) {
                    throw (RuntimeException) cause;
                }
            }
            throw new InputException(file + " is cut short or damaged. Copy or write it again.", damaged);
        }
    }
}
