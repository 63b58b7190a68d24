package org.ngfa.io.table.internal.typed;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.typed.TypedTable.RowNames;

/**
 * Arranges the columns of a Parquet or Feather file as pandas would write them to text: the index first. pandas stores
 * its index last, or as a mere range, and says so in a note in JSON. A file without that note is left as it is.
 */
final class PandasFrame {
    private static final String UNNAMED = "__index_level_";

    private final List<String> fields;
    private final List<String> headings;
    private final List<Integer> levels = new ArrayList<>();
    private final Set<Integer> categoricals = new HashSet<>();
    private final boolean noted;
    private @Nullable Range range;

    /** An index of so many evenly spaced whole numbers. */
    private record Range(String name, long start, long step, long size) {
        static Range of(JsonNode note) {
            long start = note.path("start").asLong();
            long step = note.path("step").asLong(1);
            return new Range(
                    nameIn(note),
                    start,
                    step,
                    -Math.floorDiv(start - note.path("stop").asLong(), step));
        }

        boolean isDefault() {
            return name.isEmpty() && start == 0 && step == 1;
        }

        TypedColumn from(long first, int rows) {
            return TypedColumn.ofWhole(rows, row -> true, row -> start + (first + row) * step, false);
        }
    }

    /** Reads one stored column, batch by batch. */
    @FunctionalInterface
    interface OneColumn {
        TypedColumn read(int field, int batch) throws IOException;
    }

    /** Takes the names of the stored columns, the number of rows, and the note, which may be empty. */
    PandasFrame(List<String> fields, long rows, String note) throws IOException {
        this.fields = fields;
        this.headings = new ArrayList<>(fields);
        this.noted = !note.isEmpty();
        if (noted) {
            // Python writes NaN into JSON, as among a frame's attrs.
            read(
                    JsonMapper.builder()
                            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                            .build()
                            .readTree(note),
                    rows);
        }
    }

    private void read(JsonNode note, long rows) {
        Map<String, Integer> places = new HashMap<>();
        IntStream.range(0, fields.size()).forEach(field -> places.put(fields.get(field), field));
        for (JsonNode level : note.path("index_columns")) {
            if (level.isObject()) {
                // A program that filters the rows keeps the note, whose range pandas then ignores.
                range = Range.of(level).size() == rows ? Range.of(level) : null;
            } else if (places.containsKey(level.asText())) {
                levels.add(places.get(level.asText()));
            }
        }
        for (JsonNode column : note.path("columns")) {
            int field = places.getOrDefault(column.path("field_name").asText(nameIn(column)), -1);
            if (column.path("pandas_type").asText().equals("categorical")) {
                categoricals.add(field);
            }
            if (levels.contains(field)) {
                headings.set(field, nameIn(column).startsWith(UNNAMED) ? "" : nameIn(column));
            }
        }
    }

    private static String nameIn(JsonNode note) {
        return note.path("name").asText("");
    }

    /** Whether the index has several levels, of which the first alone does not tell the rows apart. */
    boolean needsAllLevels(int batches, OneColumn stored) throws IOException {
        Set<String> seen = new HashSet<>();
        for (int batch = 0; levels.size() > 1 && batch < batches; batch++) {
            TypedColumn first = stored.read(levels.get(0), batch);
            if (!IntStream.range(0, first.size()).allMatch(row -> seen.add(first.text(row)))) {
                return true;
            }
        }
        return false;
    }

    /**
     * The table that the stored columns make.
     *
     * @param starts for each batch, the number of rows above it
     * @param joined whether a row is named by all levels of the index, as P1_2
     */
    TypedTable table(String file, List<Long> starts, boolean joined, TypedTable.Batches stored) {
        List<Integer> order = IntStream.concat(
                        levels.stream().mapToInt(Integer::intValue),
                        IntStream.range(0, fields.size()).filter(field -> !levels.contains(field)))
                .boxed()
                .toList();
        List<String> header = new ArrayList<>(order.stream().map(this::heading).toList());
        Range numbers = range == null || range.isDefault() ? null : range;
        if (joined) {
            header.add(0, String.join("_", header.subList(0, levels.size())));
        } else if (numbers != null) {
            header.add(0, numbers.name());
        }
        RowNames names = numbers == null && levels.isEmpty() ? withoutIndex() : withIndex(header.get(0));
        return new TypedTable(new Origin(file, "table", null), header, names, starts.size(), batch -> {
            List<TypedColumn> read = stored.read(batch);
            List<TypedColumn> columns = new ArrayList<>(
                    order.stream().map(field -> marked(field, read.get(field))).toList());
            if (joined) {
                columns.add(0, joining(List.copyOf(columns.subList(0, levels.size()))));
            } else if (numbers != null) {
                columns.add(
                        0, numbers.from(starts.get(batch), read.get(0).size()).asIndex());
            }
            return columns;
        });
    }

    private RowNames withoutIndex() {
        return noted ? RowNames.COUNTED_FROM_0 : RowNames.OPEN;
    }

    /** An index without a name may be no more than row numbers, beside a column of names. */
    private RowNames withIndex(String heading) {
        return heading.isEmpty() ? RowNames.OPEN : RowNames.FIRST_COLUMN;
    }

    private String heading(int field) {
        String heading = headings.get(field).startsWith(UNNAMED) ? "" : headings.get(field);
        return heading.isEmpty() && levels.size() > 1 && levels.contains(field)
                ? "level_" + levels.indexOf(field)
                : heading;
    }

    private TypedColumn marked(int field, TypedColumn column) {
        if (categoricals.contains(field)) {
            return column.asLabels();
        }
        return levels.contains(field) ? column.asIndex() : column;
    }

    private static TypedColumn joining(List<TypedColumn> levels) {
        return TypedColumn.ofTexts(
                levels.get(0).size(),
                row -> levels.stream().map(level -> level.text(row)).collect(Collectors.joining("_")));
    }
}
