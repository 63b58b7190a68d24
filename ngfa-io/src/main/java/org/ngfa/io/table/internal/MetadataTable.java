package org.ngfa.io.table.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;

/** A table of what is known about samples, whose columns may hold numbers or labels. */
public record MetadataTable(Origin origin, List<String> samples, List<Column> columns) {
    /**
     * One column.
     *
     * @param cells empty where a value is missing
     * @param numbers NaN where a value is missing, and throughout unless the column is numeric
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Column(String name, boolean numeric, String[] cells, double[] numbers) {}

    public static MetadataTable read(InputFile file, Choices choices, List<String> notices) {
        TableParser<MetadataTable> parser = (rows, likelyMark, said) -> parse(rows, choices, said);
        try {
            return switch (file.format()) {
                case MAT -> throw new InputException(file.name() + " is a MAT file. Give metadata as CSV or .xlsx.");
                case WORKBOOK ->
                    new Workbook(file, choices)
                            .read(parser, null, false, notices)
                            .get(0);
                default -> new TextFile(file, choices).read(parser, notices);
            };
        } catch (IOException unreadable) {
            throw file.refusal(unreadable);
        } catch (OutOfMemoryError full) {
            throw Limits.heapTooSmall(Origin.of(file.name()), 0);
        }
    }

    /** A table from cells in memory, with the samples' names first. */
    public static MetadataTable of(List<String> header, List<List<String>> cells) {
        List<Row> rows = new ArrayList<>();
        for (List<String> texts : cells) {
            rows.add(row(rows.size() + 2L, texts));
        }
        Columns columns =
                new Columns(Origin.of("The metadata"), row(1, header), 0, 0, header.size(), header.size(), rows);
        rows.removeIf(row -> !columns.admits(row));
        return new Builder(columns, Choices.parse(Map.of()), ',', rows).build(0, new ArrayList<>());
    }

    private static Row row(long line, List<String> texts) {
        Row row = new Row();
        row.reset(line);
        texts.forEach(text -> row.add(text, Row.QUOTED));
        return row;
    }

    private static MetadataTable parse(Rows source, Choices choices, List<String> notices) {
        Head head = new Head(source);
        Frame frame = Frame.find(head, choices, false);
        frame.report(head, notices);
        Columns columns = Columns.of(head, frame, !Boolean.FALSE.equals(choices.header()));
        List<Row> rows = new ArrayList<>();
        for (Row row = head.next(); row != null; row = head.next()) {
            if (columns.admits(row)) {
                rows.add(row.copy());
            }
        }
        if (choices.samplesInColumns()) {
            return turned(columns, rows, choices, source.separator(), notices);
        }
        return new Builder(columns, choices, source.separator(), rows)
                .build(new NameRule(columns, choices).ofMetadata(), notices);
    }

    private static MetadataTable turned(
            Columns columns, List<Row> rows, Choices choices, char separator, List<String> notices) {
        List<Row> samples = new ArrayList<>();
        for (int column = columns.left(); column < columns.end(); column++) {
            Row sample = row(column + 1L, List.of(FormulaGuard.guard(columns.heading(column))));
            for (Row row : rows) {
                sample.add(row.text(column), row.isTyped(column) ? Row.TYPED : Row.QUOTED);
            }
            samples.add(sample);
        }
        Row header = samples.remove(0);
        Origin origin = Origin.of(columns.origin() + " with rows and columns exchanged");
        Columns exchanged = new Columns(origin, header, 0, 0, header.size(), header.size(), samples);
        return new Builder(exchanged, choices, separator, samples).build(0, notices);
    }

    private record Builder(Columns columns, Choices choices, char separator, List<Row> rows) {
        MetadataTable build(int nameColumn, List<String> notices) {
            Origin origin = columns.origin();
            if (rows.isEmpty()) {
                throw new InputException(origin + " has a header but no rows below it.");
            }
            List<Integer> kept = IntStream.range(columns.left(), columns.end())
                    .filter(column -> column != nameColumn && !choices.drop().contains(columns.heading(column)))
                    .filter(column -> columns.header() == null
                            || !columns.heading(column).isEmpty()
                            || (column > nameColumn && !columns.isBlank(column)))
                    .boxed()
                    .toList();
            if (kept.isEmpty()) {
                throw new InputException(origin
                        + " has no column besides the samples' names. If cells run together, give the --separator.");
            }
            List<String> samples = samples(nameColumn);
            Character mark = sharedMark(kept);
            return new MetadataTable(
                    origin,
                    samples,
                    kept.stream().map(column -> column(column, mark, notices)).toList());
        }

        private List<String> samples(int column) {
            Map<String, Long> lineOf = new HashMap<>();
            for (Row row : rows) {
                if (row.isEmpty(column)) {
                    throw columns.origin().refusal(row.line(), column, "the sample has no name.");
                }
                Long earlier = lineOf.put(row.name(column), row.line());
                if (earlier != null) {
                    throw columns.origin()
                            .refusal(
                                    row.line(),
                                    column,
                                    "sample " + Origin.quote(row.name(column)) + " is given twice, first in "
                                            + columns.origin().line(earlier)
                                            + ". The first column must name the samples.");
                }
            }
            return rows.stream().map(row -> row.name(column)).toList();
        }

        /** The decimal mark of the first numeric column that shows one, for columns that do not. */
        private @Nullable Character sharedMark(List<Integer> kept) {
            Character mark = choices.decimal();
            for (Iterator<Integer> each = kept.iterator(); mark == null && each.hasNext(); ) {
                int column = each.next();
                mark = isNumeric(column) ? markOf(column) : null;
            }
            return mark;
        }

        private @Nullable Character markOf(int column) {
            for (Row row : rows) {
                boolean point = !Double.isNaN(Spellings.number(row.text(column), '.'));
                if (!row.isTyped(column) && point == Double.isNaN(Spellings.number(row.text(column), ','))) {
                    return point ? '.' : ',';
                }
            }
            return null;
        }

        /** Codes with zeros in front, and TRUE and FALSE, are labels. */
        private boolean isNumeric(int column) {
            Strip cells = Strip.down(rows, column, choices);
            return !cells.has(Look.TEXT)
                    && cells.count(Look.MISSING) < cells.size()
                    && cells.texts().stream()
                            .noneMatch(text -> text.equalsIgnoreCase("true")
                                    || text.equalsIgnoreCase("false")
                                    || (text.length() > 1 && text.charAt(0) == '0' && Look.of(text) == Look.DIGITS));
        }

        private Column column(int column, @Nullable Character sharedMark, List<String> notices) {
            String name = columns.heading(column).isEmpty() ? "column" + (column + 1) : columns.heading(column);
            String[] cells = rows.stream()
                    .map(row -> isMissing(row.text(column)) ? "" : row.name(column))
                    .toArray(String[]::new);
            double[] values = new double[cells.length];
            Arrays.fill(values, Double.NaN);
            if (!isNumeric(column)) {
                reportStrayText(column, name, notices);
                return new Column(name, false, cells, values);
            }
            Character own = choices.decimal() != null ? choices.decimal() : markOf(column);
            Numbers numbers =
                    new Numbers(columns.origin(), choices.withDecimal(own != null ? own : sharedMark), separator, '.');
            for (int sample = 0; sample < values.length; sample++) {
                values[sample] = numbers.parse(rows.get(sample), column);
                cells[sample] = Double.isNaN(values[sample]) ? "" : cells[sample];
            }
            numbers.finish(notices);
            return new Column(name, true, cells, values);
        }

        /** Among labels, "none" is one of them. */
        private boolean isMissing(String text) {
            return (Spellings.isMissing(text) && !text.equalsIgnoreCase("none"))
                    || choices.missing().contains(text);
        }

        private void reportStrayText(int column, String name, List<String> notices) {
            Strip cells = Strip.down(rows, column, choices);
            if (cells.count(Look.TEXT) < cells.count(Look.NUMBER) + cells.count(Look.DIGITS)) {
                rows.stream()
                        .filter(row -> Look.of(row.text(column), choices) == Look.TEXT)
                        .findFirst()
                        .ifPresent(row -> notices.add(
                                columns.origin().at(row.line(), column) + ": " + Origin.quote(row.text(column))
                                        + " is not a number, so column " + Origin.quote(name) + " counts as labels."));
            }
        }
    }
}
