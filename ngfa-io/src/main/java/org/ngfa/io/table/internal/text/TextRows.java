package org.ngfa.io.table.internal.text;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;

/** The rows of delimited text. A failure of the reader comes out as an {@link UncheckedIOException}. */
public final class TextRows implements FieldRows {
    private final Origin origin;
    private final Dialect dialect;
    private final DoubleSupplier progress;
    private final FieldRow row = new FieldRow();
    private final CsvReader<FieldRow> csv;
    private final Iterator<FieldRow> records;
    private final LineFeed feed;
    private final PlainLine plain;
    private long plainLines;

    public TextRows(Reader text, Dialect dialect, Origin origin, DoubleSupplier progress) {
        this.origin = origin;
        this.dialect = dialect;
        this.progress = progress;
        this.feed = new LineFeed(text, dialect.separator() == ' ');
        this.plain = new PlainLine(dialect.separator());
        this.csv = CsvReader.builder()
                .fieldSeparator(dialect.separator())
                .trimWhitespacesAroundQuotes(dialect.paddedQuotes())
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .maxBufferSize(Limits.CELL_CHARACTERS)
                .build(new Cells(), feed);
        this.records = csv.iterator();
    }

    /** Passes over lines without looking into them; only before the first row is read. */
    public void skip(int lines) {
        try {
            csv.skipLines(lines);
        } catch (CsvParseException tooFew) {
            throw new InputException(origin + " has fewer lines than the " + lines + " of --skip.", tooFew);
        }
    }

    @Override
    public @Nullable FieldRow next() {
        try {
            for (int empty = 0; records.hasNext(); empty++) {
                records.next();
                if (row.length() > 0 && !isWrapping()) {
                    return row;
                }
                if (empty == Limits.EMPTY_LINES) {
                    throw beyond(Limits.EMPTY_LINES, "empty lines in a row");
                }
            }
            return null;
        } catch (CsvParseException failure) {
            throw explained(failure);
        }
    }

    @Override
    public @Nullable FieldRow nextIfPlain(int leading, char mark, double[] values) {
        try {
            if (mark == dialect.separator() || !feed.isBetweenLines() || !feed.holdsLine()) {
                return null;
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        row.reset(feed.line());
        int start = feed.position();
        while (row.size() < leading && start != PlainLine.OTHER) {
            start = plain.field(feed.buffer(), start, row);
        }
        int end = start == PlainLine.OTHER ? start : plain.values(feed.buffer(), start, mark, values);
        // A line of nothing but separators is an empty row, not one of missing values.
        if (end == PlainLine.OTHER || (leading == 0 && end - start <= values.length + 1)) {
            return null;
        }
        feed.passLine(end);
        plainLines++;
        return row;
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public char separator() {
        return dialect.separator();
    }

    @Override
    public double progress() {
        return progress.getAsDouble();
    }

    /** Excel's hint at the separator, a code fence, the end of GEO's table, or the end-of-file mark of DOS. */
    private boolean isWrapping() {
        char first = row.characters()[0];
        return (first == '`' || first == '!' || first == 0x1A || (first == 's' && row.line() == 1))
                && row.span() == 1
                && row.text(0).matches("sep=.?|```\\w*|\\x1A|!series_matrix_table_end");
    }

    private RuntimeException explained(CsvParseException failure) {
        if (failure.getCause() instanceof InputException refusal) {
            return refusal;
        }
        if (failure.getCause() instanceof OutOfMemoryError full) {
            throw full;
        }
        String message = String.valueOf(failure.getMessage());
        String cause = "the quotes of this cell do not pair up. Write a quote inside a cell twice, or --skip a title.";
        if (message.contains("buffer size")) {
            cause = "this cell is longer than the limit of " + Limits.grouped(Limits.CELL_CHARACTERS)
                    + " characters. Look for a quote that is never closed, or give the --separator.";
        }
        return origin.refusal(row.line(), row.size(), cause);
    }

    private InputException beyond(int limit, String what) {
        return origin.refusal(row.line(), "there are more than " + Limits.grouped(limit) + " " + what + ", the limit.");
    }

    private final class Cells extends CsvCallbackHandler<FieldRow> {
        private final boolean runsOfBlanks = dialect.separator() == ' ';

        @Override
        protected void beginRecord(long line) {
            row.reset(line + plainLines);
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            if (length == 0 && runsOfBlanks && !quoted) {
                return;
            }
            if (row.size() == Limits.LINE_CELLS) {
                throw beyond(Limits.LINE_CELLS, "cells in the line");
            }
            if (row.length() + length > Limits.LINE_CHARACTERS) {
                throw beyond(Limits.LINE_CHARACTERS, "characters in the line");
            }
            row.add(buffer, offset, length, quoted ? FieldRow.QUOTED : FieldRow.PLAIN);
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {
            // Comments are off: a header may start with #.
        }

        @Override
        protected void setEmpty() {
            // The row has no cells yet, so it is empty already.
        }

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return row.size();
        }

        @Override
        protected FieldRow buildRecord() {
            return row;
        }
    }
}
