package org.ngfa.io.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Collects the columns and rows of a table. */
public final class Table {
    /** A table with more rows shows only its start until the reader asks for all. */
    private static final int LONG = 16;

    private final List<Cell> header = new ArrayList<>();
    private final List<List<Cell>> rows = new ArrayList<>();

    /** What the template needs to know of a cell. */
    public record Cell(String text, boolean numeric, boolean strong) {}

    /** Adds columns of words. */
    public Table words(String... titles) {
        return columns(List.of(titles), false);
    }

    /** Adds columns of numbers, which are set to the right. */
    public Table numbers(String... titles) {
        return columns(List.of(titles), true);
    }

    /** Adds a row with a text for each column. */
    public Table row(String... texts) {
        return row(List.of(texts), List.of());
    }

    /** Adds a row in which the columns {@code strong}, counted from 0, stand out. */
    public Table row(List<String> texts, List<Integer> strong) {
        List<Cell> cells = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            cells.add(new Cell(texts.get(column), header.get(column).numeric(), strong.contains(column)));
        }
        rows.add(cells);
        return this;
    }

    /** The header, and then the rows. */
    public List<List<Cell>> cells() {
        return Stream.concat(Stream.of(header), rows.stream()).map(List::copyOf).toList();
    }

    /** The finished table. */
    public PageBlock block() {
        return new PageBlock(
                "table",
                Map.of("header", header, "rows", rows, "long", rows.size() > LONG, "count", Words.number(rows.size())));
    }

    private Table columns(List<String> titles, boolean numeric) {
        for (String title : titles) {
            header.add(new Cell(title, numeric, false));
        }
        return this;
    }
}
