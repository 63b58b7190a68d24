package org.ngfa.io.table.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.io.internal.files.AtomicFile;
import org.ngfa.io.table.internal.number.NumberSpellings;
import org.ngfa.io.table.internal.row.FormulaGuard;

/**
 * Writes UTF-8 CSV, cell by cell or a whole table at once. A number gets the fewest digits that read back exactly, and
 * NaN is written {@code NA}. Text that a spreadsheet would run as a formula gets an apostrophe in front, which
 * {@link ViewReader} takes away again.
 */
public final class TableWriter {
    private static final int LONGEST_NUMBER = 32;

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int length;
    private boolean inRow;

    private TableWriter(OutputStream out) {
        this.out = out;
    }

    /** Writes a table cell by cell, below its header. The stream is flushed and stays open. */
    public static void write(OutputStream out, List<String> header, AtomicFile.Contents<TableWriter> rows)
            throws IOException {
        TableWriter table = new TableWriter(out);
        rows.writeTo(table.texts(header).endRow());
        table.drain();
        out.flush();
    }

    /** Writes a table of numbers with a name for each row and column, and {@code corner} above the rows' names. */
    public static void write(
            OutputStream out, String corner, List<String> rows, List<String> columns, Matrix.Cell cells)
            throws IOException {
        write(out, Stream.concat(Stream.of(corner), columns.stream()).toList(), table -> {
            for (int row = 0; row < rows.size(); row++) {
                table.text(rows.get(row));
                for (int column = 0; column < columns.size(); column++) {
                    table.number(cells.at(row, column));
                }
                table.endRow();
            }
        });
    }

    /** As {@link #write(OutputStream, String, List, List, Matrix.Cell)}, to a file in a folder that exists. */
    public static void write(Path file, String corner, List<String> rows, List<String> columns, Matrix.Cell cells)
            throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            write(out, corner, rows, columns, cells);
        }
    }

    /** Writes a view with its samples in rows. */
    public static void write(Path file, View view) throws IOException {
        write(file, "sample", view.samples(), view.features(), view::get);
    }

    /** Adds a cell of text to the current row. */
    public TableWriter text(String text) throws IOException {
        String safe = FormulaGuard.guard(text);
        byte[] bytes =
                (needsQuotes(safe) ? '"' + safe.replace("\"", "\"\"") + '"' : safe).getBytes(StandardCharsets.UTF_8);
        startCell(bytes.length);
        if (bytes.length > buffer.length - length) {
            drain();
            out.write(bytes);
        } else {
            System.arraycopy(bytes, 0, buffer, length, bytes.length);
            length += bytes.length;
        }
        return this;
    }

    /** Adds a cell for each text. */
    public TableWriter texts(List<String> texts) throws IOException {
        for (String text : texts) {
            text(text);
        }
        return this;
    }

    /** Adds a number to the current row. A whole number is written without a decimal point. */
    public TableWriter number(double value) throws IOException {
        startCell(LONGEST_NUMBER);
        if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
            length = NumberOutput.outputLong((long) value, buffer, length);
            return this;
        }
        String digits = Double.isFinite(value) ? NumberOutput.toString(value, true) : NumberSpellings.notFinite(value);
        for (int i = 0; i < digits.length(); i++) {
            buffer[length++] = (byte) digits.charAt(i);
        }
        return this;
    }

    /** Ends the current row. */
    public TableWriter endRow() throws IOException {
        if (length == buffer.length) {
            drain();
        }
        buffer[length++] = '\n';
        inRow = false;
        return this;
    }

    private static boolean needsQuotes(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (",;|\"\t\r\n".indexOf(text.charAt(i)) >= 0) {
                return true;
            }
        }
        return text.startsWith("#") || text.startsWith(" ") || text.endsWith(" ");
    }

    private void startCell(int room) throws IOException {
        if (room >= buffer.length - length) {
            drain();
        }
        if (inRow) {
            buffer[length++] = ',';
        }
        inRow = true;
    }

    private void drain() throws IOException {
        out.write(buffer, 0, length);
        length = 0;
    }
}
