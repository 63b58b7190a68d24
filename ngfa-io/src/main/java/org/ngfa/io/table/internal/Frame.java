package org.ngfa.io.table.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a table stands among a file's first rows: below any title, and right of any empty columns.
 *
 * @param top the index of its first row, which may be a header
 * @param left its first column
 * @param width the usual number of cells in a row
 */
record Frame(int top, int left, int width) {
    /** Finds a view's table, or with {@code ofNumbers} false one whose cells may all be text. */
    static Frame find(Head head, Choices choices, boolean ofNumbers) {
        List<Row> rows = head.rows();
        boolean sheet = head.origin().isSheet();
        int width = sheet ? rows.stream().mapToInt(Row::size).max().orElse(0) : usualWidth(rows);
        int top = choices.skip() != null ? 0 : top(rows, width, sheet, choices, ofNumbers);
        List<Row> table = rows.subList(top, rows.size());
        int left = table.stream().mapToInt(Row::indent).min().orElse(0);
        return new Frame(
                top, left, sheet ? table.stream().mapToInt(Row::size).max().orElse(0) : width);
    }

    /** Says which lines were passed over. */
    void report(Head head, List<String> notices) {
        if (top > 0) {
            Origin origin = head.origin();
            Row first = head.rows().get(0);
            notices.add(origin + ": the table starts in "
                    + origin.line(head.rows().get(top).line()) + "; what stands above it ("
                    + Origin.quote(first.text(first.indent())) + ") was skipped.");
        }
    }

    private static int usualWidth(List<Row> rows) {
        Map<Integer, Integer> tally = new HashMap<>();
        int usual = rows.get(rows.size() - 1).size();
        long most = 0;
        for (Row row : rows) {
            long seen = row.startsWithHash() ? 0 : tally.merge(row.size(), 1, Integer::sum);
            // Short lines weigh less, so that a few lines of title do not outvote a table of few rows.
            long weight = seen * seen * Math.min(row.size(), 3);
            if (weight > 0 && weight >= most) {
                most = weight;
                usual = row.size();
            }
        }
        return usual;
    }

    private static int top(List<Row> rows, int width, boolean sheet, Choices choices, boolean ofNumbers) {
        int full = rows.stream()
                .filter(row -> sheet || row.size() == width)
                .mapToInt(Row::filled)
                .max()
                .orElse(width);
        int top = 0;
        while (top + 1 < rows.size()) {
            Row row = rows.get(top);
            boolean fits =
                    (sheet || Math.abs(row.size() - width) <= 1 || row.span() == width) && 2 * row.filled() >= full;
            boolean title =
                    fits ? yields(row, rows.get(top + 1), full, choices, ofNumbers) : startsWithText(row, choices);
            if (!title) {
                break;
            }
            top++;
        }
        // Above a table without a header, a line of several cells may be a header of the wrong length.
        if (top > 0 && isValues(rows.get(top), choices) && ofNumbers) {
            while (top > 0 && !isPlainlyTitle(rows.get(top - 1), rows.get(top))) {
                top--;
            }
        }
        return top;
    }

    /** Whether a row that has the table's width is a title all the same, because the next one is the header. */
    private static boolean yields(Row row, Row next, int full, Choices choices, boolean ofNumbers) {
        if (!startsWithText(row, choices)) {
            return false;
        }
        boolean sparse = row.filled() <= Math.min(full - 1, Math.max(2, full - 2));
        if (Labels.headsNames(next.text(next.indent())) && next.filled() >= full) {
            return sparse || ((ofNumbers || row.startsWithHash()) && !headsColumns(row, next));
        }
        if (!Strip.across(next, next.indent(), choices).isAllText()) {
            return row.text(0).equals("#");
        }
        boolean apart = next.line() > row.line() + 1;
        if (ofNumbers) {
            return sparse || apart || row.startsWithHash();
        }
        // Below the header of a table of labels there is text too, so that tells nothing.
        return row.startsWithHash() ? next.startsWithHash() || sparse : sparse && (apart || row.filled() < full - 1);
    }

    private static boolean headsColumns(Row row, Row next) {
        return row.indent() > next.indent() || Labels.headsNames(row.text(row.indent()));
    }

    private static boolean startsWithText(Row row, Choices choices) {
        return row.startsWithHash() || Look.of(row.text(row.indent()), choices) == Look.TEXT;
    }

    private static boolean isValues(Row row, Choices choices) {
        return !row.isEmpty(0)
                && !Labels.headsNames(row.text(0))
                && !Strip.across(row, row.span() > 1 ? 1 : 0, choices).isMostly(Look.TEXT);
    }

    private static boolean isPlainlyTitle(Row row, Row next) {
        return row.filled() == 1 || row.startsWithHash() || next.line() > row.line() + 1;
    }
}
