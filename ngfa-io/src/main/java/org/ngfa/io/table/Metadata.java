package org.ngfa.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.table.internal.format.TableFile;
import org.ngfa.io.table.internal.join.NameMatcher;
import org.ngfa.io.table.internal.layout.MetadataTable;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.source.ReadSettings.NameMatching;

/**
 * A table of facts about the samples, such as batch, subtype or age, with a row for each sample. Use
 * {@link #asAnnotations} to give it to a fit. Immutable.
 */
public final class Metadata {
    private final List<String> samples;
    private final List<MetadataColumn> columns;
    private final List<String> notices;

    private final NameMatching matching;

    private Metadata(List<String> samples, List<MetadataColumn> columns, List<String> notices, NameMatching matching) {
        this.samples = List.copyOf(samples);
        this.columns = List.copyOf(columns);
        this.notices = List.copyOf(notices);
        this.matching = matching;
    }

    /**
     * Reads a table with a header and a row for each sample, as text or .xlsx.
     *
     * @throws InputException if the file cannot be read, with the cause and the place
     */
    public static Metadata read(Path file, ReadOptions options) {
        ReadLog log = new ReadLog();
        try (InputFile input = InputFile.open(file)) {
            ReadSettings settings = ReadSettings.parse(options.asMap());
            MetadataTable table = TableFile.readOne(
                    input, settings, (rows, mark, said) -> MetadataTable.parse(rows, settings, said), log);
            return of(table, log.notices(), settings.matching());
        }
    }

    /** Metadata from cells in memory. The first cell of each row is the sample's name. */
    public static Metadata of(List<String> header, List<List<String>> rows) {
        return of(MetadataTable.of(header, rows), List.of(), NameMatching.EXACT);
    }

    /**
     * A table, if there is one, aligned to these samples, and then those columns of the views' own annotations that it
     * lacks. Empty if there is neither.
     */
    public static Optional<Metadata> combined(Optional<Metadata> table, Annotations own, List<String> samples) {
        Metadata given = table.map(known -> known.alignedTo(samples))
                .orElse(new Metadata(samples, List.of(), List.of(), NameMatching.EXACT));
        List<MetadataColumn> columns = new ArrayList<>(given.columns);
        own.columns().stream()
                .filter(name ->
                        given.columns.stream().noneMatch(column -> column.name().equals(name)))
                .forEach(name -> columns.add(MetadataColumn.of(own, name, samples)));
        return columns.isEmpty()
                ? Optional.empty()
                : Optional.of(new Metadata(samples, columns, given.notices, given.matching));
    }

    private static Metadata of(MetadataTable table, List<String> notices, NameMatching matching) {
        List<MetadataColumn> columns = table.columns().stream()
                .map(column -> new MetadataColumn(column.name(), column.numeric(), column.cells(), column.numbers()))
                .toList();
        return new Metadata(table.samples(), columns, notices, matching);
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
     * The metadata of these samples, in this order. A sample without a row is missing in every column. If another
     * column matches the samples far better than the one that was taken for their names, it takes its place.
     *
     * @throws InputException if none of them has a row
     */
    public Metadata alignedTo(List<String> wanted) {
        List<String> said = new ArrayList<>(notices);
        List<MetadataColumn> kept = new ArrayList<>(columns);
        int[] rows = NameMatcher.placesOf(wanted, samples, matching);
        Optional<MetadataColumn> key = betterKey(wanted, found(rows));
        if (key.isPresent()) {
            rows = NameMatcher.placesOf(wanted, key.get().texts(), matching);
            kept.remove(key.get());
            said.add("The metadata was matched with the samples by its column "
                    + Origin.quote(key.get().name()) + ".");
        }
        int[] chosen = rows;
        String hint = NameMatcher.modeThatJoinsMore(wanted, samples, matching)
                .map(mode -> " Some names differ only slightly; to join them, give --match-names " + mode + ".")
                .orElse("");
        if (found(rows) == 0) {
            throw new InputException("The metadata has no sample in common with the views: it has "
                    + Origin.some(samples) + ", and they have " + Origin.some(wanted) + "." + hint);
        }
        List<String> absent = IntStream.range(0, rows.length)
                .filter(sample -> chosen[sample] < 0)
                .mapToObj(wanted::get)
                .toList();
        if (!absent.isEmpty()) {
            said.add("The metadata has no row for " + absent.size() + " of " + wanted.size() + " samples: "
                    + Origin.some(absent) + "." + hint);
        }
        return new Metadata(
                wanted, kept.stream().map(column -> column.select(chosen)).toList(), said, matching);
    }

    /** A column that names most of the samples, and over twice as many as have a row so far. */
    private Optional<MetadataColumn> betterKey(List<String> wanted, long matched) {
        if (2 * matched >= wanted.size()) {
            return Optional.empty();
        }
        return columns.stream()
                .filter(MetadataColumn::couldBeNames)
                .filter(column -> {
                    long more = found(NameMatcher.placesOf(wanted, column.texts(), matching));
                    // Ages or ranks may be the names of numbered samples by chance, but hardly all of them.
                    return more > 2 * matched
                            && more > (column.isNumeric() ? 0.9 : 0.5) * Math.min(wanted.size(), samples.size());
                })
                .findFirst();
    }

    private static long found(int[] rows) {
        return Arrays.stream(rows).filter(row -> row >= 0).count();
    }
}
