package org.ngfa.io.table.internal.omics;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.source.ViewFormat;

/** BIOM 1, which is JSON with a feature in each row. Its keys come in any order, so the names are read first. */
public final class BiomJsonFormat implements ViewFormat {
    private static final Pattern START = Pattern.compile("(\357\273\277)?\\s*\\{\\s*\"\\w+\"\\s*:");

    @Override
    public boolean recognises(InputFile file, ReadSettings settings) {
        return START.matcher(file.start()).lookingAt();
    }

    @Override
    public List<ParsedView> read(InputFile file, ReadSettings settings, @Nullable String viewName, ReadLog log)
            throws IOException {
        try {
            return List.of(table(file).read(new ViewRequest(file.name(), viewName, settings.sheet(), log)));
        } catch (JsonProcessingException malformed) {
            throw refusal(file, malformed);
        } catch (UncheckedIOException failure) {
            if (failure.getCause() instanceof JsonProcessingException malformed) {
                throw refusal(file, malformed);
            }
            throw file.refusal(Objects.requireNonNull(failure.getCause()));
        }
    }

    private static InputException refusal(InputFile file, JsonProcessingException malformed) {
        String place = malformed.getLocation() == null
                ? ""
                : ", line " + malformed.getLocation().getLineNr() + ", column "
                        + malformed.getLocation().getColumnNr();
        String cause = malformed.getOriginalMessage().replaceFirst("(?s)\\s*[:(].*", "");
        return new InputException(
                file.name() + place + ": this BIOM table is cut short or damaged (" + cause + ").", malformed);
    }

    private static BiomTable table(InputFile file) throws IOException {
        Map<String, Axis> axes = new HashMap<>();
        String layout = "";
        long lists = -1;
        try (JsonParser json = open(file)) {
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                json.nextToken();
                switch (key) {
                    case "rows", "columns" -> axes.put(key, Axis.read(json));
                    case "matrix_type" -> layout = firstText(json);
                    case "data" -> lists = countElements(json);
                    default -> json.skipChildren();
                }
            }
        }
        Axis features = axes.get("rows");
        Axis samples = axes.get("columns");
        if (features == null || samples == null || lists < 0 || !layout.matches("(?i)sparse|dense")) {
            throw new InputException(file.name() + " is JSON, but not a BIOM table, which has 'rows', 'columns',"
                    + " 'matrix_type' and 'data'. Write each table as CSV.");
        }
        StoredMatrix matrix = new JsonMatrix(
                file, samples.ids().size(), features.ids().size(), layout.equalsIgnoreCase("dense"), lists);
        return new BiomTable(matrix, samples.ids(), features.ids(), samples.metadata());
    }

    private static JsonParser open(InputFile file) throws IOException {
        JsonParser json = new JsonFactory().createParser(file.stream());
        json.nextToken();
        return json;
    }

    private static long countElements(JsonParser json) throws IOException {
        require(json, json.isExpectedStartArrayToken(), "a list belongs here");
        long count = 0;
        for (; json.nextToken() != JsonToken.END_ARRAY; json.skipChildren()) {
            count++;
        }
        return count;
    }

    /** A value as text. R writes a lone value as a list of one; a longer list or an object has no text. */
    private static String firstText(JsonParser json) throws IOException {
        if (!json.isExpectedStartArrayToken()) {
            String text = json.getValueAsString("");
            json.skipChildren();
            return text;
        }
        List<String> texts = new ArrayList<>();
        for (; json.nextToken() != JsonToken.END_ARRAY; json.skipChildren()) {
            texts.add(json.getValueAsString(""));
        }
        return texts.size() == 1 ? texts.get(0) : "";
    }

    private static void require(JsonParser json, boolean condition, String cause) throws JsonParseException {
        if (!condition) {
            throw new JsonParseException(json, cause);
        }
    }

    /** The rows or the columns, with what is known about them by key and place. */
    private record Axis(List<String> ids, Map<String, Map<Integer, String>> known) {
        static Axis read(JsonParser json) throws IOException {
            Axis axis = new Axis(new ArrayList<>(), new LinkedHashMap<>());
            require(json, json.isExpectedStartArrayToken(), "a list belongs here");
            while (json.nextToken() == JsonToken.START_OBJECT) {
                axis.readOne(json);
            }
            require(json, json.hasToken(JsonToken.END_ARRAY), "an object with an id belongs here");
            return axis;
        }

        Map<String, List<String>> metadata() {
            Map<String, List<String>> columns = new LinkedHashMap<>();
            known.forEach((key, values) -> columns.put(
                    key,
                    IntStream.range(0, ids.size())
                            .mapToObj(place -> values.getOrDefault(place, ""))
                            .toList()));
            return columns;
        }

        private void readOne(JsonParser json) throws IOException {
            String id = "";
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                if (json.nextToken() == JsonToken.START_OBJECT && key.equals("metadata")) {
                    for (String column = json.nextFieldName(); column != null; column = json.nextFieldName()) {
                        json.nextToken();
                        known.computeIfAbsent(column, absent -> new HashMap<>()).put(ids.size(), firstText(json));
                    }
                } else {
                    String text = firstText(json);
                    id = key.equals("id") ? text : id;
                }
            }
            ids.add(id);
        }
    }

    /** The key {@code data}: {@code lists} rows of numbers if dense, and else as many [row, column, value]. */
    private record JsonMatrix(InputFile file, long samples, long features, boolean dense, long lists)
            implements StoredMatrix {
        @Override
        public long stored() {
            return dense ? samples * features : lists;
        }

        @Override
        public void forEach(Entries entries) {
            try (JsonParser json = open(file)) {
                while (!"data".equals(json.nextFieldName())) {
                    json.nextToken();
                    json.skipChildren();
                }
                json.nextToken();
                require(json, !dense || lists == features, "the rows of 'data' are not those of 'rows'");
                for (int row = 0; json.nextToken() != JsonToken.END_ARRAY; row++) {
                    require(json, json.isExpectedStartArrayToken(), "a list belongs here");
                    readList(json, row, entries);
                    require(json, json.nextToken() == JsonToken.END_ARRAY, "a list is too long");
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        private void readList(JsonParser json, int row, Entries entries) throws IOException {
            if (dense) {
                for (int sample = 0; sample < samples; sample++) {
                    entries.accept(sample, row, number(json));
                }
            } else {
                int feature = index(json, features);
                entries.accept(index(json, samples), feature, number(json));
            }
        }

        private static int index(JsonParser json, long size) throws IOException {
            double index = number(json);
            require(json, index >= 0 && index < size && index == Math.rint(index), "an index is outside the table");
            return (int) index;
        }

        private static double number(JsonParser json) throws IOException {
            JsonToken token = json.nextToken();
            require(json, token.isNumeric() || token == JsonToken.VALUE_NULL, "a number belongs here");
            return token.isNumeric() ? json.getDoubleValue() : Double.NaN;
        }
    }
}
