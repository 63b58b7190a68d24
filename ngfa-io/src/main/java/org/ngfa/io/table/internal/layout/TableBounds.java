package org.ngfa.io.table.internal.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ngfa.io.table.internal.annotation.KnownHeadings;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.FieldSample;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/**
 * Where a table stands among a file's first rows: below any title, and right of any empty columns.
 *
 * @param top the index of its first row, which may be a header
 * @param left its first column
 * @param width the usual number of cells in a row
 */
public record TableBounds(int top, int left, int width) {
    private static final int DESCRIBING_ROWS = 10;

    /** Finds a view's table, or with {@code ofNumbers} false one whose cells may all be text. */
    public static TableBounds find(FirstRows head, ReadSettings settings, boolean ofNumbers) {
        List<FieldRow> rows = head.rows();
        boolean sheet = head.origin().isSheet();
        int width = sheet ? rows.stream().mapToInt(FieldRow::size).max().orElse(0) : usualWidth(rows);
        int top = settings.skip() != null ? 0 : top(rows, width, sheet, settings, ofNumbers);
        List<FieldRow> table = rows.subList(top, rows.size());
        return new TableBounds(
                top,
                indent(table),
                sheet ? table.stream().mapToInt(FieldRow::size).max().orElse(0) : width);
    }

    /** As {@link #find} for a table of labels, whose header may stand among full rows that describe the columns. */
    static TableBounds ofMetadata(FirstRows head, ReadSettings settings) {
        TableBounds found = find(head, settings, false);
        List<FieldRow> rows = head.rows();
        int top = found.top;
        int marked = (int)
                rows.stream().takeWhile(row -> row.text(0).startsWith("#")).count();
        if (marked > 0
                && marked < rows.size()
                && Headings.headsNames(rows.get(marked).text(0))
                && FieldSample.across(rows.get(marked), 0, settings).isAllText()) {
            top = marked;
        }
        for (int row = Math.min(rows.size(), DESCRIBING_ROWS) - 1; row >= 0; row--) {
            FieldRow fields = rows.get(row);
            if (fields.span() > 1 && fields.text(0).matches("(?i)#sample ?id")) {
                top = row;
            } else if (row > 0 && MetadataTable.isQiimeTypes(fields)) {
                top = row - 1;
            } else if (fields.texts().allMatch(text -> text.matches("#?(STRING|NUMBER|BOOLEAN|)"))
                    && fields.texts().anyMatch(text -> text.startsWith("#"))) {
                // cBioPortal's types, which its other rows with # follow.
                top = IntStream.range(row + 1, rows.size())
                        .filter(below -> rows.get(below).texts().noneMatch(text -> text.startsWith("#")))
                        .findFirst()
                        .orElse(top);
            }
        }
        return settings.skip() != null
                ? found
                : new TableBounds(top, indent(rows.subList(top, rows.size())), found.width);
    }

    /** Says which lines were passed over. */
    public void report(FirstRows head, ReadLog log) {
        if (top > 0) {
            Origin origin = head.origin();
            FieldRow first = head.rows().get(0);
            log.notice(origin + ": the table starts in "
                    + origin.line(head.rows().get(top).line()) + "; what stands above it ("
                    + Origin.quote(first.text(first.indent())) + ") was skipped.");
        }
    }

    private static int indent(List<FieldRow> rows) {
        return rows.stream().mapToInt(FieldRow::indent).min().orElse(0);
    }

    private static int usualWidth(List<FieldRow> rows) {
        Map<Integer, Integer> tally = new HashMap<>();
        int usual = rows.get(rows.size() - 1).size();
        long most = 0;
        for (FieldRow row : rows) {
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

    private static int top(List<FieldRow> rows, int width, boolean sheet, ReadSettings settings, boolean ofNumbers) {
        int full = rows.stream()
                .filter(row -> sheet || row.size() == width)
                .mapToInt(FieldRow::filled)
                .max()
                .orElse(width);
        int top = belowLabels(rows, settings);
        while (top + 1 < rows.size()) {
            FieldRow row = rows.get(top);
            boolean fits =
                    (sheet || Math.abs(row.size() - width) <= 1 || row.span() == width) && 2 * row.filled() >= full;
            boolean title =
                    fits ? yields(row, rows.get(top + 1), full, settings, ofNumbers) : startsWithText(row, settings);
            if (!title) {
                break;
            }
            top++;
        }
        // Above a table without a header, a line of several cells may be a header of the wrong length.
        if (top > 0 && isValues(rows.get(top), settings) && ofNumbers) {
            while (top > 0 && !isPlainlyTitle(rows.get(top - 1), rows.get(top))) {
                top--;
            }
        }
        return top;
    }

    /** MS-DIAL and Progenesis label the samples in rows above the header, and leave the annotation's columns empty there. */
    private static int belowLabels(List<FieldRow> rows, ReadSettings settings) {
        int left = indent(rows);
        int labels =
                (int) rows.stream().takeWhile(row -> row.indent() >= left + 2).count();
        FieldRow below = rows.get(labels);
        boolean header = below.texts().limit(DESCRIBING_ROWS).anyMatch(KnownHeadings.ABOUT_FEATURES::contains);
        return header && FieldSample.across(below, left, settings).isMostly(FieldKind.TEXT) ? labels : 0;
    }

    /** Whether a row that has the table's width is a title all the same, because the next one is the header. */
    private static boolean yields(FieldRow row, FieldRow next, int full, ReadSettings settings, boolean ofNumbers) {
        if (!startsWithText(row, settings)) {
            return false;
        }
        boolean sparse = row.filled() <= Math.min(full - 1, Math.max(2, full - 2));
        if (Headings.headsNames(next.text(next.indent())) && next.filled() >= full) {
            return sparse || ((ofNumbers || row.startsWithHash()) && !headsColumns(row, next));
        }
        if (!FieldSample.across(next, next.indent(), settings).isAllText()) {
            return row.text(0).equals("#");
        }
        boolean apart = next.line() > row.line() + 1;
        if (ofNumbers) {
            return sparse || apart || row.startsWithHash();
        }
        // Below the header of a table of labels there is text too, so that tells nothing.
        return row.startsWithHash() ? next.startsWithHash() || sparse : sparse && (apart || row.filled() < full - 1);
    }

    private static boolean headsColumns(FieldRow row, FieldRow next) {
        return row.indent() > next.indent() || Headings.headsNames(row.text(row.indent()));
    }

    private static boolean startsWithText(FieldRow row, ReadSettings settings) {
        return row.startsWithHash() || FieldKind.of(row.text(row.indent()), settings) == FieldKind.TEXT;
    }

    private static boolean isValues(FieldRow row, ReadSettings settings) {
        return !row.isEmpty(0)
                && !Headings.headsNames(row.text(0))
                && !FieldSample.across(row, row.span() > 1 ? 1 : 0, settings).isMostly(FieldKind.TEXT);
    }

    private static boolean isPlainlyTitle(FieldRow row, FieldRow next) {
        return row.filled() == 1 || row.startsWithHash() || next.line() > row.line() + 1;
    }
}
