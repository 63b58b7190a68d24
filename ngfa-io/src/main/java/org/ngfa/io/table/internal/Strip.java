package org.ngfa.io.table.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** A run of cells, along a row or down a column, and how they look. */
final class Strip {
    private static final int CELLS = 200;

    private final List<String> texts;
    private final int[] counts = new int[Look.values().length];

    @SuppressWarnings("EnumOrdinal")
    private Strip(List<String> texts, Choices choices) {
        this.texts = texts;
        for (String text : texts) {
            counts[Look.of(text, choices).ordinal()]++;
        }
    }

    /** The first cells of a row from a column on, without the empty ones at its end. */
    static Strip across(Row row, int from, Choices choices) {
        List<String> texts = new ArrayList<>();
        for (int cell = from, end = Math.min(row.span(), from + CELLS); cell < end; cell++) {
            texts.add(row.text(cell));
        }
        return new Strip(texts, choices);
    }

    static Strip down(List<Row> rows, int column, Choices choices) {
        return new Strip(rows.stream().map(row -> row.text(column)).toList(), choices);
    }

    /** A few cells from each of the first rows. */
    static Strip block(List<Row> rows, int from, Choices choices) {
        List<String> texts = new ArrayList<>();
        for (Row row : rows.subList(0, Math.min(rows.size(), 10))) {
            for (int cell = from; cell < Math.min(row.size(), from + 20); cell++) {
                texts.add(row.text(cell));
            }
        }
        return new Strip(texts, choices);
    }

    List<String> texts() {
        return texts;
    }

    int size() {
        return texts.size();
    }

    @SuppressWarnings("EnumOrdinal")
    int count(Look look) {
        return counts[look.ordinal()];
    }

    boolean has(Look look) {
        return count(look) > 0;
    }

    /** Whether at least half of the cells that are not missing look so, and at least one. */
    boolean isMostly(Look look) {
        return has(look) && 2 * count(look) >= size() - count(Look.MISSING);
    }

    boolean isAllText() {
        return has(Look.TEXT) && !has(Look.DIGITS) && !has(Look.NUMBER);
    }

    boolean isDistinct() {
        return new HashSet<>(texts).size() == size();
    }

    /** Whether the cells are whole numbers that could be names: none missing, none twice. */
    boolean isCodes() {
        return size() > 0 && count(Look.DIGITS) == size() && isDistinct();
    }

    /** Whether the cells count up in ones from this number. */
    boolean countsFrom(int first) {
        for (int i = 0; i < size(); i++) {
            if (!texts.get(i).equals(String.valueOf(first + i))) {
                return false;
            }
        }
        return size() > 0;
    }

    boolean isNumbering() {
        return countsFrom(0) || countsFrom(1);
    }
}
