package org.ngfa.io.table.internal.join;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;
import org.ngfa.core.View;
import org.ngfa.io.table.internal.format.TableFile;
import org.ngfa.io.table.internal.layout.MetadataTable;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** A table that says which barcode each sample has in each view: the sample's name first, and then a column for each view. */
final class SampleMap {
    private final Path file;
    private final MetadataTable table;
    private final List<Provenance.Input> inputs;

    SampleMap(Path file, ReadLog log) {
        this.file = file;
        try (InputFile input = InputFile.open(file)) {
            ReadSettings settings = ReadSettings.parse(Map.of("header", "yes", "row-names", "yes"));
            this.table = TableFile.readOne(
                    input, settings, (rows, mark, said) -> MetadataTable.parse(rows, settings, said), log);
            this.inputs = input.inputs();
        }
    }

    /** The file, with its checksum. */
    List<Provenance.Input> inputs() {
        return inputs;
    }

    /** Refuses a map that is of no use for any of these views. */
    void requireAnyOf(Collection<String> views) {
        List<String> headings =
                table.columns().stream().map(MetadataTable.Column::name).toList();
        if (views.stream().noneMatch(headings::contains)) {
            throw new InputException("The sample map '" + file + "' has no column named after a view: it has "
                    + Origin.some(headings) + ", and the views are " + Origin.some(List.copyOf(views)) + ".");
        }
    }

    /** The names of a view's samples. A view without a column keeps its own, and so does a sample that the column lacks. */
    List<String> names(View view, ReadLog log) {
        Optional<MetadataTable.Column> column = table.columns().stream()
                .filter(own -> own.name().equals(view.name()))
                .findAny();
        if (column.isEmpty()) {
            log.notice("The sample map has no column '" + view.name() + "', so that view's samples keep their names.");
            return view.samples();
        }
        Map<String, String> byBarcode = byBarcode(column.get());
        List<String> unmapped = view.samples().stream()
                .filter(barcode -> !byBarcode.containsKey(barcode))
                .toList();
        if (unmapped.size() == view.samples().size()) {
            throw new InputException("The sample map '" + file + "' has none of the samples of view '" + view.name()
                    + "': its column has " + Origin.some(List.copyOf(byBarcode.keySet())) + ", and the view "
                    + Origin.some(unmapped) + ".");
        }
        List<String> taken =
                unmapped.stream().filter(Set.copyOf(table.samples())::contains).toList();
        if (!taken.isEmpty()) {
            throw new InputException(
                    "View '" + view.name() + "' has " + Origin.some(taken) + ", which the sample map '" + file
                            + "' has as a sample's name but not in that view's column. Enter it there, or leave it out with --drop.");
        }
        if (!unmapped.isEmpty()) {
            log.warn("The sample map lacks " + unmapped.size() + " of the "
                    + view.samples().size() + " samples of view '" + view.name() + "', which keep their names: "
                    + Origin.some(unmapped) + ".");
        }
        return view.samples().stream()
                .map(barcode -> byBarcode.getOrDefault(barcode, barcode))
                .toList();
    }

    private Map<String, String> byBarcode(MetadataTable.Column column) {
        Map<String, String> samples = new LinkedHashMap<>();
        for (int row = 0; row < column.cells().length; row++) {
            String barcode = column.cells()[row];
            String earlier = barcode.isEmpty()
                    ? null
                    : samples.put(barcode, table.samples().get(row));
            if (earlier != null) {
                throw new InputException("The sample map '" + file + "' gives " + Origin.quote(barcode) + " of view '"
                        + column.name() + "' to two samples, " + Origin.quote(earlier) + " and "
                        + Origin.quote(table.samples().get(row)) + ".");
            }
        }
        return samples;
    }
}
