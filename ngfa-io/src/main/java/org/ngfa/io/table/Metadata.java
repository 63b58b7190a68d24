package org.ngfa.io.table;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.text.Spelling;

/** What is known about samples besides their views: batch, subtype, age. Immutable. */
public final class Metadata {
    private final List<String> samples;
    private final List<MetadataColumn> columns;
    private final List<String> notices;

    private Metadata(List<String> samples, List<MetadataColumn> columns, List<String> notices) {
        this.samples = List.copyOf(samples);
        this.columns = List.copyOf(columns);
        this.notices = List.copyOf(notices);
    }

    /** Reads a table with a header and a row for each sample. */
    public static Metadata read(Path file, ReadOptions options) {
        try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(file)) {
            List<List<String>> rows = csv.stream().map(CsvRecord::getFields).toList();
            return of(rows.get(0), rows.subList(1, rows.size()));
        } catch (IOException unreadable) {
            throw new InputException("Cannot read " + file + ".", unreadable);
        }
    }

    /** Metadata from cells in memory. The first cell of each row is the sample's name. */
    public static Metadata of(List<String> header, List<List<String>> rows) {
        List<MetadataColumn> columns = new ArrayList<>();
        for (int j = 1; j < header.size(); j++) {
            int column = j;
            String[] cells = rows.stream()
                    .map(row -> row.get(column).equals("NA") ? "" : row.get(column))
                    .toArray(String[]::new);
            boolean numeric = Arrays.stream(cells).allMatch(cell -> cell.matches("(-?[0-9.]+([eE][-+]?[0-9]+)?)?"));
            double[] numbers = Arrays.stream(cells)
                    .mapToDouble(cell -> numeric && !cell.isEmpty() ? Double.parseDouble(cell) : Double.NaN)
                    .toArray();
            columns.add(new MetadataColumn(header.get(j), numeric, cells, numbers));
        }
        return new Metadata(rows.stream().map(row -> row.get(0)).toList(), columns, List.of());
    }

    /** The samples, in the order that the columns count them. */
    public List<String> samples() {
        return samples;
    }

    /** The columns, without that of the samples' names. */
    public List<MetadataColumn> columns() {
        return columns;
    }

    /** Sentences for the user: what was skipped or assumed, and which samples have no row. */
    public List<String> notices() {
        return notices;
    }

    /** The column of this name; an {@link InputException} if there is none. */
    public MetadataColumn column(String name) {
        return columns.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("The metadata has no column '" + name + "'. "
                        + Spelling.suggest(
                                name, columns.stream().map(MetadataColumn::name).toList())));
    }

    /**
     * The metadata of these samples, in this order. A sample without a row is missing in every column.
     *
     * @throws InputException if none of them has a row
     */
    public Metadata alignedTo(List<String> wanted) {
        Map<String, Integer> rowOf = new HashMap<>();
        samples.forEach(sample -> rowOf.put(sample, rowOf.size()));
        int[] rows =
                wanted.stream().mapToInt(name -> rowOf.getOrDefault(name, -1)).toArray();
        if (Arrays.stream(rows).allMatch(row -> row < 0)) {
            throw new InputException("The metadata has no sample in common with the views: it has "
                    + Spelling.some(samples) + ", and they have " + Spelling.some(wanted) + ".");
        }
        return new Metadata(
                wanted, columns.stream().map(column -> column.select(rows)).toList(), notices);
    }
}
