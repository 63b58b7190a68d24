package org.ngfa.io.table.internal.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.FieldSample;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.number.NumberSpellings;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.row.FormulaGuard;
import org.ngfa.io.table.internal.source.HandedObjects;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** A table of what is known about samples, whose columns may hold numbers or labels. */
public record MetadataTable(List<String> samples, List<Column> columns) {
    /**
     * One column.
     *
     * @param cells empty where a value is missing
     * @param numbers NaN where a value is missing, and throughout unless the column is numeric
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Column(String name, boolean numeric, String[] cells, double[] numbers) {
        /** These annotations and this column, whose rows are those of the samples. */
        public Annotations addedTo(Annotations others, List<String> samples) {
            Stream<Integer> known = IntStream.range(0, cells.length)
                    .filter(row -> !cells[row].isEmpty())
                    .boxed();
            return numeric
                    ? others.withNumbers(name, known.collect(Collectors.toMap(samples::get, row -> numbers[row])))
                    : others.withLabels(name, known.collect(Collectors.toMap(samples::get, row -> cells[row])));
        }
    }

    /** The columns as a data set holds them. */
    public Annotations annotations() {
        Annotations all = Annotations.NONE;
        for (Column column : columns) {
            all = column.addedTo(all, samples);
        }
        return all;
    }

    /** A table from cells in memory, with the samples' names first. */
    public static MetadataTable of(List<String> header, List<List<String>> cells) {
        return of(header, cells, Set.of());
    }

    /** As {@link #of(List, List)}, but a column whose numbers cannot be read for sure holds labels. */
    public static MetadataTable lenient(List<String> header, List<List<String>> cells) {
        Set<Integer> labels = new HashSet<>();
        for (int column = 1; column < header.size(); column++) {
            int place = column;
            try {
                of(
                        List.of(header.get(0), header.get(place)),
                        cells.stream()
                                .map(row -> List.of(row.get(0), row.get(place)))
                                .toList());
            } catch (InputException unreadable) {
                labels.add(column);
            }
        }
        return of(header, cells, labels);
    }

    private static MetadataTable of(List<String> header, List<List<String>> cells, Set<Integer> labels) {
        List<FieldRow> rows = new ArrayList<>();
        for (List<String> texts : cells) {
            rows.add(FieldRow.of(rows.size() + 2L, texts));
        }
        TableColumns columns = new TableColumns(
                Origin.of("The metadata"), FieldRow.of(1, header), 0, 0, header.size(), header.size(), rows);
        rows.removeIf(row -> !columns.admits(row));
        return new Builder(columns, ReadSettings.parse(Map.of()), ',', rows, labels).build(0, new ReadLog());
    }

    /** Reads a header and a row for each sample, or with {@code --samples-in columns} a column for each. */
    public static MetadataTable parse(FieldRows source, ReadSettings given, ReadLog log) {
        ReadSettings settings = source.prescribe(given);
        FirstRows head = new FirstRows(source);
        TableBounds bounds = TableBounds.ofMetadata(head, settings);
        bounds.report(head, log);
        TableColumns columns = TableColumns.of(head, bounds, !Boolean.FALSE.equals(settings.header()));
        Set<Integer> labels = new HashSet<>();
        List<FieldRow> rows = new ArrayList<>();
        for (FieldRow row = head.next(); row != null; row = head.next()) {
            if (isQiimeTypes(row)) {
                FieldRow types = row;
                IntStream.range(0, row.size())
                        .filter(column -> types.text(column).equalsIgnoreCase("categorical"))
                        .forEach(labels::add);
            } else if (columns.admits(row)) {
                rows.add(row.copy());
            }
        }
        rows.stream()
                .limit(1)
                .forEach(first ->
                        IntStream.range(0, first.size()).filter(first::isLabel).forEach(labels::add));
        if (settings.samplesInColumns()) {
            return turned(columns, rows, settings, source.separator(), log);
        }
        if (rows.isEmpty()) {
            throw new InputException(head.origin() + " has a header but no rows below it.");
        }
        Builder builder = new Builder(columns, settings, source.separator(), rows, labels);
        if (source.counting().isPresent() && HandedObjects.include(head.origin()) && builder.hasNoNames()) {
            log.notice(head.origin() + " has no sample names; it was joined by its row numbers.");
            return builder.numbered(source.counting().get() == ParsedView.Trait.COUNTED_FROM_0 ? 0 : 1, log);
        }
        return builder.build(new NameColumnRule(columns.withBody(rows), settings).ofMetadata(), log);
    }

    static boolean isQiimeTypes(FieldRow row) {
        return row.texts().anyMatch("#q2:types"::equalsIgnoreCase);
    }

    private static MetadataTable turned(
            TableColumns columns, List<FieldRow> rows, ReadSettings settings, char separator, ReadLog log) {
        List<FieldRow> samples = new ArrayList<>();
        for (int column = columns.left(); column < columns.end(); column++) {
            FieldRow sample = FieldRow.of(column + 1L, List.of(FormulaGuard.guard(columns.heading(column))));
            for (FieldRow row : rows) {
                sample.add(row.text(column), row.isTyped(column) ? FieldRow.TYPED : FieldRow.QUOTED);
            }
            samples.add(sample);
        }
        FieldRow header = samples.remove(0);
        Origin origin = Origin.of(columns.origin() + " with rows and columns exchanged");
        TableColumns exchanged = new TableColumns(origin, header, 0, 0, header.size(), header.size(), samples);
        return new Builder(exchanged, settings, separator, samples, Set.of()).build(0, log);
    }

    /** The {@code labels} are the columns that the file declares as such. */
    private record Builder(
            TableColumns columns, ReadSettings settings, char separator, List<FieldRow> rows, Set<Integer> labels) {
        MetadataTable build(int nameColumn, ReadLog log) {
            Origin origin = columns.origin();
            if (rows.isEmpty()) {
                throw new InputException(origin + " has a header but no rows below it.");
            }
            List<Integer> kept = IntStream.range(columns.left(), columns.end())
                    .filter(column -> column != nameColumn && !settings.drop().contains(columns.heading(column)))
                    .filter(column ->
                            settings.keep().isEmpty() || settings.keep().contains(columns.heading(column)))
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
                    samples,
                    kept.stream().map(column -> column(column, mark, log)).toList());
        }

        /** Whether no column is headed as names, and none has a text or whole number of its own in each row. */
        boolean hasNoNames() {
            return IntStream.range(columns.left(), columns.end()).noneMatch(column -> {
                FieldSample cells = FieldSample.down(rows, column, settings);
                return Headings.headsSamples(columns.heading(column))
                        || (cells.isDistinct() && !cells.has(FieldKind.NUMBER));
            });
        }

        /** All columns, with the rows' numbers as the samples' names. */
        MetadataTable numbered(int first, ReadLog log) {
            return new MetadataTable(
                    IntStream.range(first, first + rows.size())
                            .mapToObj(String::valueOf)
                            .toList(),
                    IntStream.range(columns.left(), columns.end())
                            .mapToObj(column -> column(column, '.', log))
                            .toList());
        }

        private List<String> samples(int column) {
            Map<String, Long> lineOf = new HashMap<>();
            for (FieldRow row : rows) {
                if (row.isEmpty(column)) {
                    throw columns.origin().refusal(row.line(), column, "the sample has no name.");
                }
                Long earlier = lineOf.put(row.nameAsWritten(column), row.line());
                if (earlier != null) {
                    throw columns.origin()
                            .refusal(
                                    row.line(),
                                    column,
                                    "sample " + Origin.quote(row.name(column)) + " is given twice, first in "
                                            + columns.origin().line(earlier)
                                            + ". If another column names the samples, give it as FILE#name-column=HEADING.");
                }
            }
            return FormulaGuard.unguardAll(
                    rows.stream().map(row -> row.nameAsWritten(column)).toList());
        }

        /** The decimal mark of the first numeric column that shows one, for columns that do not. */
        private @Nullable Character sharedMark(List<Integer> kept) {
            Character mark = settings.decimal();
            for (Iterator<Integer> each = kept.iterator(); mark == null && each.hasNext(); ) {
                int column = each.next();
                mark = isNumeric(column) ? markOf(column) : null;
            }
            return mark;
        }

        private @Nullable Character markOf(int column) {
            for (FieldRow row : rows) {
                boolean point = !Double.isNaN(NumberSpellings.number(row.text(column), '.'));
                if (!row.isTyped(column) && point == Double.isNaN(NumberSpellings.number(row.text(column), ','))) {
                    return point ? '.' : ',';
                }
            }
            return null;
        }

        /** Codes with zeros in front, and TRUE and FALSE, are labels. */
        private boolean isNumeric(int column) {
            FieldSample cells = FieldSample.down(rows, column, settings);
            return !labels.contains(column)
                    && !cells.has(FieldKind.TEXT)
                    && cells.count(FieldKind.MISSING) < cells.size()
                    && cells.texts().stream()
                            .noneMatch(text -> text.equalsIgnoreCase("true")
                                    || text.equalsIgnoreCase("false")
                                    || (text.length() > 1
                                            && text.charAt(0) == '0'
                                            && FieldKind.of(text) == FieldKind.DIGITS));
        }

        private Column column(int column, @Nullable Character sharedMark, ReadLog log) {
            String name = columns.heading(column).isEmpty() ? "column" + (column + 1) : columns.heading(column);
            String[] cells = FormulaGuard.unguardAll(rows.stream()
                            .map(row -> isMissing(row, column) ? "" : row.nameAsWritten(column))
                            .toList())
                    .toArray(String[]::new);
            double[] values = Vectors.filled(cells.length, Double.NaN);
            if (!isNumeric(column)) {
                reportStrayText(column, name, log);
                return new Column(name, false, cells, values);
            }
            Character own = settings.decimal() != null ? settings.decimal() : markOf(column);
            Character mark = own != null ? own : sharedMark;
            NumberParser numbers = new NumberParser(
                    columns.origin(),
                    mark == null ? settings : settings.with("decimal", mark.toString()),
                    separator,
                    '.');
            for (int sample = 0; sample < values.length; sample++) {
                values[sample] = numbers.parse(rows.get(sample), column);
                cells[sample] = Double.isNaN(values[sample]) ? "" : cells[sample];
            }
            numbers.finish(log);
            return new Column(name, true, cells, values);
        }

        /** Among labels, "none" is one of them. A categorical marks its missing values itself, so there NA is one too. */
        private boolean isMissing(FieldRow row, int column) {
            String text = row.text(column);
            return (NumberSpellings.isMissing(text) && !row.isLabel(column) && !text.equalsIgnoreCase("none"))
                    || settings.missing().contains(text);
        }

        private void reportStrayText(int column, String name, ReadLog log) {
            FieldSample cells = FieldSample.down(rows, column, settings);
            if (!labels.contains(column)
                    && cells.count(FieldKind.TEXT) < cells.count(FieldKind.NUMBER) + cells.count(FieldKind.DIGITS)) {
                rows.stream()
                        .filter(row -> FieldKind.of(row.text(column), settings) == FieldKind.TEXT)
                        .findFirst()
                        .ifPresent(row -> log.notice(
                                columns.origin().at(row.line(), column) + ": " + Origin.quote(row.text(column))
                                        + " is not a number, so column " + Origin.quote(name) + " counts as labels."));
            }
        }
    }
}
