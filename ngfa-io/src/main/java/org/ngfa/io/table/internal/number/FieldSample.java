package org.ngfa.io.table.internal.number;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.ReadSettings;

/** A run of cells, along a row or down a column, and how they look. */
public final class FieldSample {
    private static final int CELLS = 200;

    private final List<String> texts;
    private final int[] counts = new int[FieldKind.values().length];

    @SuppressWarnings("EnumOrdinal")
    private FieldSample(List<String> texts, ReadSettings settings) {
        this.texts = texts;
        for (String text : texts) {
            counts[FieldKind.of(text, settings).ordinal()]++;
        }
    }

    /** The first cells of a row from a column on, without the empty ones at its end. */
    public static FieldSample across(FieldRow row, int from, ReadSettings settings) {
        int end = Math.min(row.span(), from + CELLS);
        return new FieldSample(IntStream.range(from, end).mapToObj(row::text).toList(), settings);
    }

    public static FieldSample down(List<FieldRow> rows, int column, ReadSettings settings) {
        return new FieldSample(rows.stream().map(row -> row.text(column)).toList(), settings);
    }

    /** A few cells from each of the first rows. */
    public static FieldSample block(List<FieldRow> rows, int from, ReadSettings settings) {
        List<String> texts = new ArrayList<>();
        for (FieldRow row : rows.subList(0, Math.min(rows.size(), 10))) {
            for (int cell = from; cell < Math.min(row.size(), from + 20); cell++) {
                texts.add(row.text(cell));
            }
        }
        return new FieldSample(texts, settings);
    }

    public List<String> texts() {
        return texts;
    }

    public int size() {
        return texts.size();
    }

    @SuppressWarnings("EnumOrdinal")
    public int count(FieldKind look) {
        return counts[look.ordinal()];
    }

    public boolean has(FieldKind look) {
        return count(look) > 0;
    }

    /** Whether at least half of the cells that are not missing look so, and at least one. */
    public boolean isMostly(FieldKind look) {
        return has(look) && 2 * count(look) >= size() - count(FieldKind.MISSING);
    }

    public boolean isAllText() {
        return has(FieldKind.TEXT) && !has(FieldKind.DIGITS) && !has(FieldKind.NUMBER);
    }

    public boolean isDistinct() {
        return new HashSet<>(texts).size() == size();
    }

    /** Whether the cells are whole numbers that could be names: none missing, none twice. */
    public boolean isCodes() {
        return size() > 0 && count(FieldKind.DIGITS) == size() && isDistinct();
    }

    /** Whether the cells count up in ones from this number. */
    public boolean countsFrom(int first) {
        return size() > 0
                && IntStream.range(0, size()).allMatch(i -> texts.get(i).equals(String.valueOf(first + i)));
    }

    public boolean isNumbering() {
        return countsFrom(0) || countsFrom(1);
    }
}
