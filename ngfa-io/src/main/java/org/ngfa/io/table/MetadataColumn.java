package org.ngfa.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.io.table.internal.layout.MetadataTable;

/**
 * One column of a {@link Metadata} table, such as batch or age. It is numeric if every cell that is not missing is a
 * number, and otherwise categorical. Both kinds have levels, so a column of 0 and 1 can serve as two groups. Immutable.
 */
public final class MetadataColumn {
    private final String name;
    private final boolean numeric;
    private final double[] numbers;
    private final String[] cells;
    private final List<String> levels;
    private final int[] codes;

    /** A missing cell is empty text and NaN; a categorical column has NaN throughout. */
    MetadataColumn(String name, boolean numeric, String[] cells, double[] numbers) {
        this.name = name;
        this.numeric = numeric;
        this.numbers = numbers;
        this.cells = cells;
        this.codes = new int[cells.length];
        Arrays.fill(codes, -1);
        Comparator<Integer> order = numeric
                ? Comparator.comparingDouble(sample -> numbers[sample])
                : Comparator.comparing(sample -> cells[sample]);
        List<String> found = new ArrayList<>();
        Map<Object, Integer> codeOf = new HashMap<>();
        for (int sample : IntStream.range(0, cells.length).boxed().sorted(order).toList()) {
            if (!cells[sample].isEmpty()) {
                Object key = numeric ? Double.valueOf(numbers[sample] + 0.0) : cells[sample];
                codes[sample] = codeOf.computeIfAbsent(key, first -> found.size());
                if (codes[sample] == found.size()) {
                    found.add(cells[sample]);
                }
            }
        }
        this.levels = List.copyOf(found);
    }

    /** The column's name. */
    public String name() {
        return name;
    }

    /** Whether the cells are numbers. */
    public boolean isNumeric() {
        return numeric;
    }

    /** A sample's number; NaN if it is missing or the column is categorical. */
    public double number(int sample) {
        return numbers[sample];
    }

    /** The distinct values as text, sorted; by size in a numeric column. */
    public List<String> levels() {
        return levels;
    }

    /** The place of a sample's value in {@link #levels()}, or -1 if it is missing. */
    public int level(int sample) {
        return codes[sample];
    }

    /** A sample's value as text, unless it is missing. */
    public Optional<String> label(int sample) {
        return codes[sample] < 0 ? Optional.empty() : Optional.of(levels.get(codes[sample]));
    }

    static MetadataColumn of(Annotations known, String name, List<String> samples) {
        boolean numeric = known.isNumeric(name);
        return new MetadataColumn(
                name,
                numeric,
                samples.stream()
                        .map(sample -> known.label(name, sample).orElse(""))
                        .toArray(String[]::new),
                samples.stream()
                        .mapToDouble(sample -> numeric ? known.number(name, sample) : Double.NaN)
                        .toArray());
    }

    List<String> texts() {
        return List.of(cells);
    }

    /** Whether no value stands twice. */
    boolean couldBeNames() {
        return levels.size() == Arrays.stream(codes).filter(code -> code >= 0).count();
    }

    Annotations addedTo(Annotations others, List<String> samples) {
        return new MetadataTable.Column(name, numeric, cells, numbers).addedTo(others, samples);
    }

    /** The column of these rows; -1 gives a missing cell. */
    MetadataColumn select(int[] rows) {
        return new MetadataColumn(
                name,
                numeric,
                Arrays.stream(rows).mapToObj(row -> row < 0 ? "" : cells[row]).toArray(String[]::new),
                Arrays.stream(rows)
                        .mapToDouble(row -> row < 0 ? Double.NaN : numbers[row])
                        .toArray());
    }
}
