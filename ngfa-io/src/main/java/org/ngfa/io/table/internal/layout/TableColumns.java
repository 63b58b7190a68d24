package org.ngfa.io.table.internal.layout;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.Origin;

/**
 * A table's columns: their headings, and how many cells a row must have.
 *
 * @param header the row of headings; null if there is none
 * @param shift 1 if the header is one cell short, as R writes it, and else 0
 * @param left the first column
 * @param end the column after the last
 * @param widest the most cells that a row may have, with empty ones at its end
 * @param body the first rows below the header
 */
public record TableColumns(
        Origin origin, @Nullable FieldRow header, int shift, int left, int end, int widest, List<FieldRow> body) {
    private static final int LEADING = 500;

    /** Also moves the head to the first row below the header. */
    public static TableColumns of(FirstRows head, TableBounds frame, boolean hasHeader) {
        Origin origin = head.origin();
        FieldRow first = head.rows().get(frame.top());
        int start = frame.top() + (hasHeader ? 1 : 0);
        head.startAt(start);
        List<FieldRow> body = head.rows().subList(start, head.rows().size()).stream()
                .filter(row -> !isComment(row, frame.width()))
                .toList();
        int used = body.stream()
                .filter(row -> origin.isSheet() || row.size() == frame.width())
                .mapToInt(FieldRow::span)
                .max()
                .orElse(0);
        if (!hasHeader) {
            return new TableColumns(origin, null, 0, frame.left(), used, frame.width(), body);
        }
        boolean oneShort = !origin.isSheet()
                && first.size() == frame.width() - 1
                && used > first.span()
                && !first.isEmpty(0)
                && !(first.size() > 1 && Headings.headsNames(first.text(0)) && !startsWithRowNumbers(body));
        int shift = oneShort ? 1 : 0;
        int end = first.span() + shift;
        int widest = Math.max(first.size() + shift, used <= end ? frame.width() : 0);
        return new TableColumns(origin, first, shift, frame.left(), end, widest, body);
    }

    TableColumns withBody(List<FieldRow> rows) {
        return new TableColumns(origin, header, shift, left, end, widest, rows);
    }

    /** A column's heading; empty if it has none. */
    public String heading(int column) {
        return header == null ? "" : header.name(column - shift);
    }

    /** The headings of all columns, from column 0. */
    public List<String> headings() {
        return IntStream.range(0, end).mapToObj(this::heading).toList();
    }

    /** The first of the leading columns under this heading, in any letter case; negative if there is none. */
    int find(String heading) {
        return find(heading, Math.min(end, LEADING));
    }

    private int find(String heading, int before) {
        int exact = first(heading::equals, before);
        return exact >= 0 ? exact : first(heading::equalsIgnoreCase, before);
    }

    /** The first column before this one whose heading passes a test; negative if there is none. */
    int first(Predicate<String> wanted, int before) {
        return IntStream.range(0, before)
                .filter(column -> wanted.test(heading(column)))
                .findFirst()
                .orElse(-1);
    }

    /** The column under a heading that the user gave to this option. */
    int require(String heading, String option) {
        int column = find(heading, end);
        if (column < 0) {
            throw new InputException(origin + " has no column " + Origin.quote(heading) + " for --" + option
                    + ". It has "
                    + Origin.all(
                            headings().stream().filter(name -> !name.isEmpty()).toList()) + ".");
        }
        return column;
    }

    /** Whether a row holds data and is not a comment. Refuses one of the wrong length. */
    public boolean admits(FieldRow row) {
        if (isComment(row, widest)) {
            return false;
        }
        boolean ragged = !origin.isSheet() && (row.size() < end || row.size() > widest);
        if (ragged) {
            String others = header == null ? "the other rows have " : "the header calls for ";
            throw origin.refusal(
                    row.line(),
                    Math.min(row.size(), end),
                    "the row has " + row.size() + (row.size() == 1 ? " cell" : " cells") + ", but " + others + end
                            + ". "
                            + (row.size() < end
                                    ? "Write a missing value as NA."
                                    : "A name or number that holds the separator needs quotes."));
        }
        for (int column = 0; column < left; column++) {
            checkEmpty(row, column);
        }
        for (int column = end; column < row.size(); column++) {
            checkEmpty(row, column);
        }
        return true;
    }

    void checkEmpty(FieldRow row, int column) {
        if (!row.isEmpty(column)) {
            throw row.refusal(
                    origin,
                    column,
                    "stands in a column that "
                            + (header == null ? "the first rows do not have." : "has no name in the header."));
        }
    }

    public boolean isBlank(int column) {
        return heading(column).isEmpty() && body.stream().allMatch(row -> row.isEmpty(column));
    }

    private static boolean isComment(FieldRow row, int width) {
        return row.startsWithHash()
                && (row.text(0).equals("#")
                        || (row.filled() == 1 && row.size() < width)
                        || (row.text(0).startsWith("# ") && row.size() != width));
    }

    /** R's write.table puts row numbers in front of a data frame's own column of names. */
    private static boolean startsWithRowNumbers(List<FieldRow> body) {
        return body.stream().allMatch(row -> FieldKind.of(row.text(0)) == FieldKind.DIGITS)
                || body.stream().allMatch(row -> row.isQuoted(0) && row.isQuoted(1));
    }
}
