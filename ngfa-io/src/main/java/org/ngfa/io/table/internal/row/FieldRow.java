package org.ngfa.io.table.internal.row;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.Origin;

/** The trimmed cells of one row, in one array of characters, so that reading a number makes no object. Reused. */
public final class FieldRow {
    /** How a cell was stored. */
    public static final byte PLAIN = 0;

    public static final byte QUOTED = 1;

    /** A workbook's number, whose decimal mark is a point whatever the cells of text have. */
    public static final byte TYPED = 2;

    /** A level of a categorical, or text in an index. It is no number, whatever it looks like. */
    public static final byte LABEL = 3;

    /** A typed number in an index. */
    public static final byte TYPED_INDEX = 4;

    private static final char NO_BREAK_SPACE = 0xA0;

    private long line;
    private int size;
    private char[] characters = new char[256];
    private int[] starts = new int[33];
    private byte[] storage = new byte[32];

    /** A row of these texts. */
    public static FieldRow of(long line, List<String> texts) {
        FieldRow row = new FieldRow();
        row.reset(line);
        texts.forEach(text -> row.add(text, QUOTED));
        return row;
    }

    /** The line on which the row starts, counted from 1. */
    public long line() {
        return line;
    }

    public int size() {
        return size;
    }

    /** A cell's text; empty beyond the row's end. */
    public String text(int cell) {
        return cell < 0 || cell >= size ? "" : new String(characters, starts[cell], starts[cell + 1] - starts[cell]);
    }

    /** The texts of the fields, up to the last that is not empty. */
    public Stream<String> texts() {
        return IntStream.range(0, span()).mapToObj(this::text);
    }

    /** A cell's text as a name, without the apostrophe that kept it from being a formula. */
    public String name(int cell) {
        return FormulaGuard.unguard(nameAsWritten(cell));
    }

    /** As {@link #name}, but with any apostrophe. */
    public String nameAsWritten(int cell) {
        String text = text(cell);
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= NO_BREAK_SPACE) {
                // Names that look the same must join, whichever system composed their accents.
                return Normalizer.normalize(text, Normalizer.Form.NFC).replace(NO_BREAK_SPACE, ' ');
            }
        }
        return text;
    }

    public boolean isEmpty(int cell) {
        return cell < 0 || cell >= size || starts[cell] == starts[cell + 1];
    }

    public boolean isQuoted(int cell) {
        return (cell < size && storage[cell] == QUOTED) || isLabel(cell);
    }

    public boolean isTyped(int cell) {
        return cell < size && (storage[cell] == TYPED || storage[cell] == TYPED_INDEX);
    }

    public boolean isLabel(int cell) {
        return cell < size && storage[cell] == LABEL;
    }

    /** Whether the file says that a cell describes its row, as a categorical or an index does, and measures nothing. */
    public boolean describesRow(int cell) {
        return isLabel(cell) || (cell < size && storage[cell] == TYPED_INDEX);
    }

    /** How a cell was stored. */
    public byte storage(int cell) {
        return storage[cell];
    }

    public char[] characters() {
        return characters;
    }

    /** Where a cell starts in {@link #characters()}, which is where the one before it ends. */
    public int start(int cell) {
        return starts[cell];
    }

    public int length() {
        return starts[size];
    }

    /** The number of cells up to the last that is not empty. */
    public int span() {
        int span = size;
        while (span > 0 && isEmpty(span - 1)) {
            span--;
        }
        return span;
    }

    /** The first cell that is not empty. */
    public int indent() {
        int indent = 0;
        while (indent < size && isEmpty(indent)) {
            indent++;
        }
        return indent;
    }

    public int filled() {
        int filled = 0;
        for (int cell = 0; cell < size; cell++) {
            filled += starts[cell] == starts[cell + 1] ? 0 : 1;
        }
        return filled;
    }

    public boolean startsWithHash() {
        return !isEmpty(0) && characters[0] == '#' && !isQuoted(0) && !text(0).equalsIgnoreCase("#N/A");
    }

    /** The refusal of a cell, which starts with its place and its text. */
    public InputException refusal(Origin origin, int cell, String fault) {
        return origin.refusal(line, cell, Origin.quote(text(cell)) + " " + fault);
    }

    public void reset(long newLine) {
        line = newLine;
        size = 0;
    }

    public void add(String text, byte stored) {
        add(text.toCharArray(), 0, text.length(), stored);
    }

    public void add(char[] source, int offset, int length, byte stored) {
        int from = offset;
        int to = offset + length;
        while (from < to && isBlank(source[from])) {
            from++;
        }
        while (from < to && isBlank(source[to - 1])) {
            to--;
        }
        int start = starts[size];
        int end = start + to - from;
        if (size == storage.length || end > characters.length) {
            grow(end);
        }
        System.arraycopy(source, from, characters, start, to - from);
        storage[size++] = stored;
        starts[size] = end;
    }

    public FieldRow copy() {
        FieldRow copy = new FieldRow();
        copy.line = line;
        copy.size = size;
        copy.characters = Arrays.copyOf(characters, length());
        copy.starts = Arrays.copyOf(starts, size + 1);
        copy.storage = Arrays.copyOf(storage, size);
        return copy;
    }

    private void grow(int neededCharacters) {
        if (size == storage.length) {
            storage = Arrays.copyOf(storage, size + size / 2 + 1);
            starts = Arrays.copyOf(starts, storage.length + 1);
        }
        if (neededCharacters > characters.length) {
            characters = Arrays.copyOf(characters, neededCharacters + neededCharacters / 2);
        }
    }

    private static boolean isBlank(char c) {
        return c <= ' ' ? c == ' ' || (c >= '\t' && c <= '\r') : c >= NO_BREAK_SPACE && isWideBlank(c);
    }

    private static boolean isWideBlank(char c) {
        return Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
    }
}
