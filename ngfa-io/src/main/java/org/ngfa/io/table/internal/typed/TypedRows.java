package org.ngfa.io.table.internal.typed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.row.TableParser;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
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

    private TypedRows(TypedTable table) {
        this.table = table;
        this.headerDue = table.headings() != null;
    }

    /** Parses each of the tables that {@code opening} finds in a file. */
    public static <T> List<T> parse(
            InputFile file, InputFile.Attempt<List<TypedTable>> opening, TableParser<T> parser, ReadLog log) {
        List<T> parsed = new ArrayList<>();
        for (TypedTable table : decoding(file.name(), opening)) {
            parsed.add(
                    NumberParser.withEitherMark(log, (mark, said) -> parser.parse(new TypedRows(table), mark, said)));
        }
        return parsed;
    }

    @Override
    public ReadSettings prescribe(ReadSettings settings) {
        ReadSettings headed = settings.with("skip", "0").with("header", String.valueOf(table.headings() != null));
        return table.rowNames() == null || settings.rowNames() != null
                ? headed
                : headed.with("row-names", table.rowNames().toString());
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
            columns.subList(0, fields)
                    .forEach(column ->
                            row.add(column.text(next), column.numbers() != null ? FieldRow.TYPED : FieldRow.QUOTED));
            next++;
            return row;
        });
    }

    /** The libraries trust a file's sizes and offsets, so damage surfaces as almost any exception. */
    private static <T> T decoding(String file, InputFile.Attempt<T> step) {
        try {
            return step.get();
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException | StackOverflowError damaged) {
            throw new InputException(file + " is cut short or damaged. Copy or write it again.", damaged);
        }
    }
}
