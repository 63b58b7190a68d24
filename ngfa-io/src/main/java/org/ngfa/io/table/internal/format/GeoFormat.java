package org.ngfa.io.table.internal.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.layout.FirstRows;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.text.TextFile;

/** A series matrix of the Gene Expression Omnibus: lines that start with an exclamation mark, and then a table. */
public final class GeoFormat extends DescribedMatrix {
    private static final String SAMPLE = "!Sample_";
    private static final String TABLE = "!series_matrix_table_begin";
    private static final Pattern KEY = Pattern.compile("\"?(![A-Za-z0-9_/]+)\"? *(.?)", Pattern.DOTALL);

    public GeoFormat() {
        super("\"?!(Series_|Sample_|series_matrix_table_begin)");
    }

    @Override
    public List<ParsedView> read(InputFile file, ReadSettings settings, @Nullable String viewName, ReadLog log)
            throws IOException {
        Preamble above = new TextFile(file, settings).readLines(lines -> Preamble.of(lines, file.name()));
        ReadSettings below = settings.with("skip", String.valueOf(above.lines));
        ParsedView view = new TextFile(file, below)
                .read(
                        (rows, mark, said) ->
                                matrix(withValues(rows), mark, 0, above.promised, above.telling(), below, said),
                        log);
        return List.of(view);
    }

    private static FirstRows withValues(FieldRows rows) {
        FieldRow header = rows.next();
        FirstRows table = header == null ? null : new FirstRows(rows, header.copy());
        if (table == null || table.size() < 2) {
            throw new InputException(
                    rows.origin()
                            + " is a GEO series matrix without values, as is usual for sequencing. Take the counts from the series' supplementary files.");
        }
        return table;
    }

    /** The lines above the table. GEO does not double the quotes inside a field, so a CSV parser would refuse them. */
    private static final class Preamble {
        private final Map<String, List<String>> described = new LinkedHashMap<>();
        private int lines;
        private long promised = -1;

        static Preamble of(BufferedReader text, String file) throws IOException {
            Preamble above = new Preamble();
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                above.lines++;
                Matcher key = KEY.matcher(line.strip());
                if (!key.lookingAt()) {
                    continue;
                }
                if (key.group(1).equalsIgnoreCase(TABLE)) {
                    return above;
                }
                if (key.group(1).regionMatches(true, 0, SAMPLE, 0, SAMPLE.length())
                        && !key.group(2).isEmpty()) {
                    char separator =
                            key.group(2).equals("\"") ? ' ' : key.group(2).charAt(0);
                    above.add(
                            key.group(1).substring(SAMPLE.length()).toLowerCase(Locale.ROOT),
                            fields(line.strip(), separator));
                }
            }
            throw new InputException(
                    file + " starts as a GEO series matrix, but has no line " + TABLE + ". Download it again.");
        }

        /** All subjects but those on which the samples agree, such as the protocol and the address. */
        Map<String, List<String>> telling() {
            Map<String, List<String>> telling = new LinkedHashMap<>(described);
            telling.values().removeIf(texts -> texts.stream().skip(1).distinct().count() < 2);
            telling.keySet().removeIf(subject -> subject.matches("geo_accession|relation|supplementary_file.*"));
            return telling;
        }

        private void add(String subject, List<String> fields) {
            if (subject.equals("data_row_count")) {
                promised = fields.stream()
                        .filter(text -> text.matches("[0-9]{1,9}"))
                        .mapToLong(Long::parseLong)
                        .distinct()
                        .reduce((one, other) -> -1)
                        .orElse(-1);
                return;
            }
            for (int column = 1; column < fields.size(); column++) {
                // A line of characteristics may hold another subject for each sample, as "age: 54".
                String text = fields.get(column);
                int colon = subject.startsWith("characteristics") ? text.indexOf(':') : -1;
                String name = colon > 0
                        ? text.substring(0, colon).strip() + (subject.endsWith("_ch2") ? "_ch2" : "")
                        : subject.replace("_ch1", "");
                put(name, column, text.substring(colon + 1).strip(), fields.size());
            }
        }

        private void put(String subject, int column, String text, int columns) {
            if (!text.isEmpty()) {
                List<String> texts =
                        described.computeIfAbsent(subject, first -> new ArrayList<>(Collections.nCopies(columns, "")));
                if (column < texts.size() && texts.get(column).isEmpty()) {
                    texts.set(column, text);
                }
            }
        }

        /** A field in quotes ends at the next quote that stands before a separator. */
        private static List<String> fields(String line, char separator) {
            List<String> fields = new ArrayList<>();
            String closed = line + separator;
            for (int start = 0; start < closed.length(); ) {
                int quote = closed.charAt(start) == '"' ? closed.indexOf("\"" + separator, start + 1) : -1;
                int end = quote >= 0 ? quote + 1 : closed.indexOf(separator, start);
                fields.add(quote >= 0 ? closed.substring(start + 1, quote) : closed.substring(start, end));
                start = end + 1;
            }
            return fields;
        }
    }
}
