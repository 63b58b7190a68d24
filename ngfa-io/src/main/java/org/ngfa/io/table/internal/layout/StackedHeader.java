package org.ngfa.io.table.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.FieldSample;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** A header of several rows, such as names above units. Only the user can tell which row has the names. */
record StackedHeader(TableColumns columns, ReadSettings settings) {
    /** The columns without the rows of text below their header, if the user has said which row that is. */
    TableColumns withoutFurtherRows(FirstRows head, ReadLog log) {
        if (settings.skip() == null || !Boolean.TRUE.equals(settings.header())) {
            return columns;
        }
        List<FieldRow> body = columns.body();
        int[] numeric = IntStream.range(columns.left() + 1, columns.end())
                .filter(column ->
                        FieldSample.down(body.subList(body.size() / 2, body.size()), column, settings).texts().stream()
                                .anyMatch(FieldKind::isNumber))
                .toArray();
        int further = textRows(body, numeric).size();
        if (further == 0 || further == body.size()) {
            return columns;
        }
        log.notice(columns.origin() + ": the text between the header and "
                + columns.origin().line(body.get(further).line()) + " (" + example(body.get(0), numeric)
                + ") was skipped.");
        head.startAt(head.rows().indexOf(body.get(further)));
        return columns.withBody(body.subList(further, body.size()));
    }

    /**
     * Refuses rows of text between the header and the numbers.
     *
     * @param body the first rows that are read
     * @param values the columns of values
     */
    void refuse(List<FieldRow> body, int[] values) {
        List<FieldRow> further = textRows(body, values);
        if (further.isEmpty()) {
            return;
        }
        FieldRow first = further.get(0);
        List<FieldRow> stack = Stream.concat(Stream.ofNullable(columns.header()), further.stream())
                .toList();
        List<FieldRow> distinct = stack.stream()
                .filter(row -> filled(row, values).distinct().count() > 0.75 * values.length)
                .toList();
        FieldRow names = distinct.stream()
                .filter(row -> Headings.headsSamples(row.text(columns.left())))
                .findFirst()
                .orElse(distinct.isEmpty() ? stack.get(0) : distinct.get(0));
        Origin origin = columns.origin();
        throw first.refusal(
                origin,
                Arrays.stream(values)
                        .filter(column -> isText(first, column))
                        .findFirst()
                        .orElseThrow(),
                "is not a number, nor is the rest of its row. The header seems to take several rows, down to "
                        + origin.line(further.get(further.size() - 1).line()) + ", as when units stand below names. If "
                        + origin.line(names.line()) + " (" + example(names, values) + ") has the names, give --skip "
                        + (names.line() - 1) + " --header yes, which leaves out the other rows of the header.");
    }

    /**
     * Refuses a header in two steps, as Metabolon writes it: the samples' names stand above the row that heads the
     * annotation, which has their groups or nothing.
     */
    static void refuseSteps(FirstRows head, ReadSettings settings) {
        if (!settings.samplesInColumns()
                || !settings.keep().isEmpty()
                || !settings.drop().isEmpty()) {
            return;
        }
        List<FieldRow> rows = head.rows();
        int left = rows.stream().mapToInt(FieldRow::indent).min().orElse(0);
        int lower = IntStream.range(1, rows.size())
                .filter(row ->
                        rows.get(row).indent() == left && rows.get(row - 1).indent() >= left + 2)
                .findFirst()
                .orElse(0);
        if (lower > 0) {
            int indent = rows.get(lower - 1).indent();
            int[] samples =
                    IntStream.range(indent + 1, rows.get(lower - 1).span()).toArray();
            FieldRow headings = rows.get(lower);
            boolean headsAnnotation = IntStream.range(left, indent)
                    .allMatch(column -> FieldKind.of(headings.text(column), settings) == FieldKind.TEXT);
            Optional<FieldRow> names = rows.subList(0, lower).stream()
                    .filter(row -> row.indent() == indent)
                    .filter(row -> filled(row, samples).distinct().count() == samples.length)
                    .findFirst();
            if (headsAnnotation
                    && names.isPresent()
                    && 2 * filled(headings, samples).distinct().count() <= samples.length) {
                throw inSteps(head.origin(), names.get(), headings, samples);
            }
        }
    }

    private static InputException inSteps(Origin origin, FieldRow names, FieldRow headings, int[] samples) {
        return origin.refusal(
                headings.line(),
                "the header is stacked, as Metabolon writes it. This row heads the annotation, but the samples' names ("
                        + example(names, samples) + ") stand in " + origin.line(names.line())
                        + ". Copy them into this row, and give --skip " + (headings.line() - 1) + ".");
    }

    /** The leading rows that have text in these columns, and no number. */
    private List<FieldRow> textRows(List<FieldRow> body, int[] values) {
        return body.stream()
                .takeWhile(row ->
                        (row.size() >= columns.end() || columns.origin().isSheet())
                                && filled(row, values).noneMatch(FieldKind::isNumber)
                                && Arrays.stream(values)
                                                .filter(column -> isText(row, column))
                                                .count()
                                        > 1)
                .toList();
    }

    private boolean isText(FieldRow row, int column) {
        return FieldKind.of(row.text(column), settings) == FieldKind.TEXT;
    }

    private static String example(FieldRow row, int[] values) {
        return Origin.some(filled(row, values).toList());
    }

    private static Stream<String> filled(FieldRow row, int[] values) {
        return Arrays.stream(values).filter(column -> !row.isEmpty(column)).mapToObj(row::text);
    }
}
