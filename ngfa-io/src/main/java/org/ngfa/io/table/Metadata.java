package org.ngfa.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.text.Spelling;
import org.ngfa.io.table.internal.MetadataTable;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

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

    /**
     * Reads a table with a header and a row for each sample, as text or .xlsx.
     *
     * @throws InputException if the file cannot be read, with the cause and the place
     */
    public static Metadata read(Path file, ReadOptions options) {
        ReadLog log = new ReadLog();
        try (InputFile input = InputFile.open(file)) {
            return of(MetadataTable.read(input, ReadSettings.parse(options.asMap()), log), log.notices());
        }
    }

    /** Metadata from cells in memory. The first cell of each row is the sample's name. */
    public static Metadata of(List<String> header, List<List<String>> rows) {
        return of(MetadataTable.of(header, rows), List.of());
    }

    /**
     * A table, if there is one, aligned to these samples, and then those columns of the views' own annotations that it
     * lacks. Empty if there is neither.
     */
    public static Optional<Metadata> combined(Optional<Metadata> table, Annotations own, List<String> samples) {
        Metadata given =
                table.map(known -> known.alignedTo(samples)).orElse(new Metadata(samples, List.of(), List.of()));
        List<MetadataColumn> columns = new ArrayList<>(given.columns);
        own.columns().stream()
                .filter(name ->
                        given.columns.stream().noneMatch(column -> column.name().equals(name)))
                .forEach(name -> columns.add(MetadataColumn.of(own, name, samples)));
        return columns.isEmpty() ? Optional.empty() : Optional.of(new Metadata(samples, columns, given.notices));
    }

    private static Metadata of(MetadataTable table, List<String> notices) {
        List<MetadataColumn> columns = table.columns().stream()
                .map(column -> new MetadataColumn(column.name(), column.numeric(), column.cells(), column.numbers()))
                .toList();
        return new Metadata(table.samples(), columns, notices);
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

    /** The same columns in the form that a {@link org.ngfa.core.Dataset} holds. */
    public Annotations asAnnotations() {
        Annotations all = Annotations.NONE;
        for (MetadataColumn column : columns) {
            all = column.addedTo(all, samples);
        }
        return all;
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
                    + Origin.some(samples) + ", and they have " + Origin.some(wanted) + ".");
        }
        List<String> absent =
                wanted.stream().filter(name -> !rowOf.containsKey(name)).toList();
        List<String> said = new ArrayList<>(notices);
        if (!absent.isEmpty()) {
            said.add("The metadata has no row for " + absent.size() + " of " + wanted.size() + " samples: "
                    + Origin.some(absent) + ".");
        }
        return new Metadata(
                wanted, columns.stream().map(column -> column.select(rows)).toList(), said);
    }
}
