package org.ngfa.io.table.internal.text;

import org.ngfa.io.table.internal.number.PlainNumber;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.Limits;

/**
 * Reads the usual line, a name and plain numbers, in one pass over its characters, which is twice as fast as cutting it
 * into cells first. It gives up on any other line, and the CSV parser then reads that one or says what is wrong.
 */
record PlainLine(char separator) {
    static final int OTHER = -1;

    /**
     * Adds a field of text to the row, and returns where the next one starts, or {@link #OTHER}.
     *
     * @param text has a line feed after {@code from}
     */
    int field(char[] text, int from, FieldRow row) {
        boolean quoted = text[from] == '"';
        int start = quoted ? from + 1 : from;
        int end = start;
        while (text[end] != '"' && (!endsCell(text[end]) || (quoted && text[end] == separator))) {
            end++;
        }
        int after = quoted && text[end] == '"' ? end + 1 : end;
        if (text[after] != separator || end - start > Limits.CELL_CHARACTERS / 2) {
            return OTHER;
        }
        row.add(text, start, end - start, quoted ? FieldRow.QUOTED : FieldRow.PLAIN);
        return row.isEmpty(0) || (end == from && separator == ' ') || row.startsWithHash() ? OTHER : after + 1;
    }

    /** Reads exactly as many cells as {@code values} holds, and returns where the next line starts, or {@link #OTHER}. */
    int values(char[] text, int from, char mark, double[] values) {
        int end = from - 1;
        for (int cell = 0; cell < values.length; cell++) {
            end = value(text, end + 1, mark, values, cell);
            if (end == OTHER || (text[end] == separator) == (cell == values.length - 1)) {
                return OTHER;
            }
        }
        int feed = text[end] == '\r' ? end + 1 : end;
        return text[feed] == '\n' ? feed + 1 : OTHER;
    }

    /** Reads one cell, and returns where it ends. */
    private int value(char[] text, int from, char mark, double[] values, int cell) {
        // Half of all numbers are negative, so a branch on the sign would be mispredicted half of the time.
        int negative = ((text[from] ^ '-') - 1) >>> 31;
        int end = from + negative;
        long digits = 0;
        int count = 0;
        int whole = -1;
        char c = text[end];
        for (; (char) (c - '0') < 10 || (c == mark && whole < 0); c = text[++end]) {
            if (c == mark) {
                whole = count;
            } else {
                digits = 10 * digits + (c - '0');
                count++;
            }
        }
        if (count > 0 && count <= PlainNumber.EXACT_DIGITS && endsCell(c)) {
            values[cell] = (1 - 2 * negative) * PlainNumber.exact(digits, whole < 0 ? 0 : count - whole);
            return end;
        }
        return otherValue(text, from, end, mark, values, cell);
    }

    private int otherValue(char[] text, int from, int scanned, char mark, double[] values, int cell) {
        int end = scanned;
        while (!endsCell(text[end])) {
            end++;
        }
        if (end == from || (end == from + 2 && text[from] == 'N' && text[from + 1] == 'A')) {
            values[cell] = Double.NaN;
            return end == from && separator == ' ' ? OTHER : end;
        }
        boolean readable = mark != PlainNumber.NO_MARK && end - from < Limits.CELL_CHARACTERS / 2;
        values[cell] = readable ? PlainNumber.parse(text, from, end, mark) : Double.NaN;
        return Double.isFinite(values[cell]) ? end : OTHER;
    }

    private boolean endsCell(char c) {
        return c == separator || c == '\n' || c == '\r';
    }
}
