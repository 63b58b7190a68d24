package org.ngfa.core;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.internal.data.text.Spelling;

/**
 * The metadata of the samples, such as batch or age, as named columns of labels or numbers. A value is looked up by its
 * column and its sample's name. Immutable.
 */
public final class Annotations {
    /** No columns. */
    public static final Annotations NONE = new Annotations(Map.of());

    private final Map<String, Column> columns;

    /** The labels are empty in a column of numbers, and the numbers null in a column of labels. */
    private record Column(
            Map<String, String> labels, @Nullable Map<String, Double> numbers) {}

    private Annotations(Map<String, Column> columns) {
        this.columns = columns;
    }

    /** These annotations and a column of labels. A sample that is not in the map has no value. */
    public Annotations withLabels(String column, Map<String, String> bySample) {
        return with(column, new Column(Map.copyOf(bySample), null));
    }

    /** These annotations and a column of numbers. A sample that is not in the map, or not finite, has no value. */
    public Annotations withNumbers(String column, Map<String, Double> bySample) {
        Map<String, Double> numbers = new HashMap<>(bySample);
        numbers.values().removeIf(number -> !Double.isFinite(number));
        return with(column, new Column(Map.of(), Map.copyOf(numbers)));
    }

    /**
     * Returns these annotations with a column that combines several others, if {@code name} lists them between commas.
     * For {@code sex,diet} the new labels look like {@code f/fat}, and a sample that lacks either value gets no label.
     * Nothing is added if a column has this very name already.
     */
    public Annotations withCrossed(String name) {
        List<String> parts =
                Arrays.stream(name.split(",", -1)).map(String::strip).toList();
        if (columns.containsKey(name) || parts.size() < 2) {
            return this;
        }
        Column first = column(parts.get(0));
        Map<String, String> labels = new HashMap<>();
        for (String sample : (first.numbers() == null ? first.labels() : first.numbers()).keySet()) {
            List<String> own =
                    parts.stream().flatMap(part -> label(part, sample).stream()).toList();
            if (own.size() == parts.size()) {
                labels.put(
                        sample,
                        own.stream().map(label -> label.replace("/", "//")).collect(Collectors.joining("/")));
            }
        }
        return withLabels(name, labels);
    }

    /** The columns' names, in order. */
    public List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    /** Whether a column holds numbers. Here and below, an unknown column is an {@link InputException}. */
    public boolean isNumeric(String column) {
        return column(column).numbers() != null;
    }

    /** A sample's value as text, also in a column of numbers; empty if it has none. */
    public Optional<String> label(String column, String sample) {
        Map<String, Double> numbers = column(column).numbers();
        return numbers == null
                ? Optional.ofNullable(column(column).labels().get(sample))
                : Optional.ofNullable(numbers.get(sample))
                        .map(number ->
                                BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
    }

    /** A sample's value, or NaN if it has none; an {@link InputException} for a column of labels. */
    public double number(String column, String sample) {
        Map<String, Double> numbers = column(column).numbers();
        if (numbers == null) {
            throw new InputException("Column '" + column + "' of the metadata holds labels, not numbers.");
        }
        return numbers.getOrDefault(sample, Double.NaN);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Annotations annotations && columns.equals(annotations.columns);
    }

    @Override
    public int hashCode() {
        return columns.hashCode();
    }

    @Override
    public String toString() {
        return "Annotations " + columns.keySet();
    }

    private Annotations with(String name, Column column) {
        Map<String, Column> more = new LinkedHashMap<>(columns);
        more.put(name, column);
        return new Annotations(more);
    }

    private Column column(String name) {
        Column column = columns.get(name);
        if (column == null) {
            throw new InputException(
                    columns.isEmpty()
                            ? "Column '" + name + "' is needed, but there is no metadata. Give it with --metadata."
                            : "The metadata has no column '" + name + "'. " + Spelling.suggest(name, columns.keySet()));
        }
        return column;
    }
}
