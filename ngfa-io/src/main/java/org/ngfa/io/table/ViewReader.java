package org.ngfa.io.table;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.View;

/** Reads views from CSV files. */
public final class ViewReader {
    private ViewReader() {}

    /** Reads these files with the default options. */
    public static LoadedViews read(Path... files) {
        return read(Arrays.stream(files).map(ViewSource::of).toList(), ReadOptions.defaults());
    }

    /** Reads the files and joins their views by sample name. */
    public static LoadedViews read(List<ViewSource> sources, ReadOptions options) {
        return new LoadedViews(Dataset.of(sources.stream().map(ViewReader::view).toList()), List.of(), List.of());
    }

    private static View view(ViewSource source) {
        try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(source.file())) {
            List<String> features = new ArrayList<>();
            List<String> samples = new ArrayList<>();
            List<double[]> rows = new ArrayList<>();
            for (CsvRecord row : csv) {
                List<String> cells = row.getFields().subList(1, row.getFieldCount());
                if (features.isEmpty()) {
                    features.addAll(cells);
                } else {
                    samples.add(row.getField(0));
                    rows.add(cells.stream()
                            .mapToDouble(cell -> cell.equals("NA") ? Double.NaN : Double.parseDouble(cell))
                            .toArray());
                }
            }
            String stem = String.valueOf(source.file().getFileName()).replaceAll("\\.csv$", "");
            return View.wrap(source.name().orElse(stem), samples, features, rows.toArray(double[][]::new));
        } catch (IOException | NumberFormatException unreadable) {
            throw new InputException("Cannot read " + source.file() + ": " + unreadable.getMessage(), unreadable);
        }
    }
}
