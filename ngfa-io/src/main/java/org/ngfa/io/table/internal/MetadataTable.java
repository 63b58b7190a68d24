package org.ngfa.io.table.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.format.WorkbookFile;
import org.ngfa.io.table.internal.layout.FirstRows;
import org.ngfa.io.table.internal.layout.NameColumnRule;
import org.ngfa.io.table.internal.layout.TableBounds;
import org.ngfa.io.table.internal.layout.TableColumns;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.FieldSample;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.number.NumberSpellings;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FormulaGuard;
import org.ngfa.io.table.internal.row.RowSource;
import org.ngfa.io.table.internal.row.TableParser;
import org.ngfa.io.table.internal.source.FileKind;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.text.TextFile;

/** A table of what is known about samples, whose columns may hold numbers or labels. */
public record MetadataTable(Origin origin, List<String> samples, List<Column> columns) {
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

    public static MetadataTable read(InputFile file, ReadSettings settings, ReadLog log) {
        TableParser<MetadataTable> parser = (rows, likelyMark, said) -> parse(rows, settings, said);
        try {
            return switch (file.format()) {
                case MAT -> throw new InputException(file.name() + " is a MAT file. Give metadata as CSV or .xlsx.");
                case OTHER -> throw FileKind.refusal(file);
                case WORKBOOK ->
                    new WorkbookFile(file, settings)
                            .read(parser, null, false, log)
                            .get(0);
                default -> new TextFile(file, settings).read(parser, log);
            };
        } catch (IOException unreadable) {
            throw file.refusal(unreadable);
        } catch (OutOfMemoryError full) {
            throw Limits.heapTooSmall(Origin.of(file.name()), 0);
        }
    }

    /** A table from cells in memory, with the samples' names first. */
    public static MetadataTable of(List<String> header, List<List<String>> cells) {
        List<FieldRow> rows = new ArrayList<>();
        for (List<String> texts : cells) {
            rows.add(row(rows.size() + 2L, texts));
        }
        TableColumns columns =
                new TableColumns(Origin.of("The metadata"), row(1, header), 0, 0, header.size(), header.size(), rows);
        rows.removeIf(row -> !columns.admits(row));
        return new Builder(columns, ReadSettings.parse(Map.of()), ',', rows).build(0, new ReadLog());
    }

    private static FieldRow row(long line, List<String> texts) {
        FieldRow row = new FieldRow();
        row.reset(line);
        texts.forEach(text -> row.add(text, FieldRow.QUOTED));
        return row;
    }

    private static MetadataTable parse(RowSource source, ReadSettings settings, ReadLog log) {
        FirstRows head = new FirstRows(source);
        TableBounds frame = TableBounds.find(head, settings, false);
        frame.report(head, log);
        TableColumns columns = TableColumns.of(head, frame, !Boolean.FALSE.equals(settings.header()));
        List<FieldRow> rows = new ArrayList<>();
        for (FieldRow row = head.next(); row != null; row = head.next()) {
            if (columns.admits(row)) {
                rows.add(row.copy());
            }
        }
        if (settings.samplesInColumns()) {
            return turned(columns, rows, settings, source.separator(), log);
        }
        return new Builder(columns, settings, source.separator(), rows)
                .build(new NameColumnRule(columns, settings).ofMetadata(), log);
    }

    private static MetadataTable turned(
            TableColumns columns, List<FieldRow> rows, ReadSettings settings, char separator, ReadLog log) {
        List<FieldRow> samples = new ArrayList<>();
        for (int column = columns.left(); column < columns.end(); column++) {
            FieldRow sample = row(column + 1L, List.of(FormulaGuard.guard(columns.heading(column))));
            for (FieldRow row : rows) {
                sample.add(row.text(column), row.isTyped(column) ? FieldRow.TYPED : FieldRow.QUOTED);
            }
            samples.add(sample);
        }
        FieldRow header = samples.remove(0);
        Origin origin = Origin.of(columns.origin() + " with rows and columns exchanged");
        TableColumns exchanged = new TableColumns(origin, header, 0, 0, header.size(), header.size(), samples);
        return new Builder(exchanged, settings, separator, samples).build(0, log);
    }

    private record Builder(TableColumns columns, ReadSettings settings, char separator, List<FieldRow> rows) {
        MetadataTable build(int nameColumn, ReadLog log) {
            Origin origin = columns.origin();
            if (rows.isEmpty()) {
                throw new InputException(origin + " has a header but no rows below it.");
            }
            List<Integer> kept = IntStream.range(columns.left(), columns.end())
                    .filter(column -> column != nameColumn && !settings.drop().contains(columns.heading(column)))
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
                    kept.stream().map(column -> column(column, mark, log)).toList());
        }

        private List<String> samples(int column) {
            Map<String, Long> lineOf = new HashMap<>();
            for (FieldRow row : rows) {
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
            return !cells.has(FieldKind.TEXT)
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
            String[] cells = rows.stream()
                    .map(row -> isMissing(row.text(column)) ? "" : row.name(column))
                    .toArray(String[]::new);
            double[] values = new double[cells.length];
            Arrays.fill(values, Double.NaN);
            if (!isNumeric(column)) {
                reportStrayText(column, name, log);
                return new Column(name, false, cells, values);
            }
            Character own = settings.decimal() != null ? settings.decimal() : markOf(column);
            NumberParser numbers = new NumberParser(
                    columns.origin(), settings.withDecimal(own != null ? own : sharedMark), separator, '.');
            for (int sample = 0; sample < values.length; sample++) {
                values[sample] = numbers.parse(rows.get(sample), column);
                cells[sample] = Double.isNaN(values[sample]) ? "" : cells[sample];
            }
            numbers.finish(log);
            return new Column(name, true, cells, values);
        }

        /** Among labels, "none" is one of them. */
        private boolean isMissing(String text) {
            return (NumberSpellings.isMissing(text) && !text.equalsIgnoreCase("none"))
                    || settings.missing().contains(text);
        }

        private void reportStrayText(int column, String name, ReadLog log) {
            FieldSample cells = FieldSample.down(rows, column, settings);
            if (cells.count(FieldKind.TEXT) < cells.count(FieldKind.NUMBER) + cells.count(FieldKind.DIGITS)) {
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
