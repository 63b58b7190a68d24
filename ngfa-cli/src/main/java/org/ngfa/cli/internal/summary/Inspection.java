package org.ngfa.cli.internal.summary;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ngfa.core.Dataset;
import org.ngfa.core.SparseRow;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.advice.ValueKind;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.internal.files.FileNames;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.MetadataColumn;
import org.ngfa.io.table.internal.TableWriter;

/**
 * What {@code ngfa inspect} found, for the terminal and for scripts.
 *
 * @param data the views as they were read
 * @param metadata what is known of their samples
 * @param warnings all that the user was told, notices included, as in the summary of a fit
 * @param doubts how many of them are not mere notices
 */
public record Inspection(Dataset data, Optional<Metadata> metadata, List<String> warnings, int doubts) {
    /** The file that is written last. */
    public static final String SUMMARY = "summary.json";

    private static final String AS_READ = "as-read";

    /** The files and folders that {@link #write} makes. */
    public static final List<String> WRITTEN = List.of(SUMMARY, AS_READ);

    private static final int FORMAT_VERSION = 1;

    /** The text for the terminal. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("Read " + Spelling.count(data.views().size(), "view") + " of "
                + Spelling.count(data.samples().size(), "sample") + ".");
        for (View view : data.views()) {
            lines.addAll(List.of("", "View '" + view.name() + "'"));
            lines.add("  " + Spelling.count(view.samples().size(), "sample") + ": " + Spelling.some(view.samples()));
            lines.add("  " + Spelling.count(view.features().size(), "feature") + ": " + Spelling.some(view.features()));
            lines.add("  " + entries(view));
        }
        if (!columns().isEmpty()) {
            lines.addAll(List.of("", "Metadata"));
            columns().forEach(column -> lines.add("  " + column.name() + ": " + contents(column)));
        }
        lines.add("");
        lines.add(
                doubts == 0
                        ? "The checks found nothing amiss."
                        : "The checks gave " + Spelling.count(doubts, "warning") + ", shown above.");
        return lines;
    }

    /** Writes each view as CSV, and the summary. */
    public void write(Path folder) throws IOException {
        List<String> files = FileNames.of(data.views().stream().map(View::name).toList()).stream()
                .map(stem -> AS_READ + "/" + stem + ".csv")
                .toList();
        Files.createDirectories(folder.resolve(AS_READ));
        for (int m = 0; m < files.size(); m++) {
            TableWriter.write(folder.resolve(files.get(m)), data.views().get(m));
        }
        JsonFile.write(folder.resolve(SUMMARY), json -> summarise(json, files));
    }

    private void summarise(JsonGenerator json, List<String> files) throws IOException {
        json.writeStartObject();
        json.writeNumberField("format_version", FORMAT_VERSION);
        json.writeNumberField("samples", data.samples().size());
        json.writeArrayFieldStart("views");
        for (int m = 0; m < files.size(); m++) {
            View view = data.views().get(m);
            json.writeStartObject();
            json.writeStringField("name", view.name());
            json.writeNumberField("samples", view.samples().size());
            json.writeNumberField("features", view.features().size());
            json.writeStringField("file_as_read", files.get(m));
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeObjectFieldStart("metadata");
        for (MetadataColumn column : columns()) {
            json.writeStringField(column.name(), column.isNumeric() ? "number" : "label");
        }
        json.writeEndObject();
        json.writeFieldName("warnings");
        json.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
        json.writeEndObject();
    }

    private List<MetadataColumn> columns() {
        return metadata.map(Metadata::columns).orElse(List.of());
    }

    private static String entries(View view) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        long missing = 0;
        for (int n = 0; n < view.samples().size(); n++) {
            SparseRow row = view.stored(n);
            for (int i = 0; i < row.size(); i++) {
                if (Double.isNaN(row.value(i))) {
                    missing++;
                } else {
                    values.accept(row.value(i));
                }
            }
        }
        double all = (double) view.samples().size() * view.features().size();
        double zeros = all - missing - values.getCount();
        if (zeros > 0) {
            values.accept(0);
        }
        if (values.getCount() == 0) {
            return "every entry is missing";
        }
        return String.format(
                Locale.ROOT,
                "%s from %s to %s; %.1f%% of the entries are 0, and %.1f%% are missing",
                ValueKind.of(view) == ValueKind.ANY ? "values" : "whole numbers",
                Spelling.number(values.getMin()),
                Spelling.number(values.getMax()),
                100 * zeros / all,
                100 * missing / all);
    }

    private static String contents(MetadataColumn column) {
        List<String> levels = column.levels();
        if (levels.isEmpty()) {
            return "empty";
        }
        return column.isNumeric()
                ? "numbers from " + levels.get(0) + " to " + levels.get(levels.size() - 1)
                : Spelling.count(levels.size(), "label") + ", " + Spelling.some(levels);
    }
}
