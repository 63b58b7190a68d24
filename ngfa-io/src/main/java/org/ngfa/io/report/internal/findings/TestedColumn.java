package org.ngfa.io.report.internal.findings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ngfa.io.table.MetadataColumn;

/** A metadata column for the samples of a model, read either as groups or as numbers. */
public final class TestedColumn {
    /** A column is tested only if at least this many samples have a value. */
    static final int FEWEST_SAMPLES = 5;

    /**
     * A column of up to this many distinct whole numbers may be read as groups. Batches and stages are often numbered,
     * and their effects need not rise with the number.
     */
    private static final int MOST_NUMBERED_GROUPS = 8;

    /** More than two distinct whole numbers are read as groups only if they have at least this many samples each on average. */
    private static final int SAMPLES_PER_NUMBERED_GROUP = 4;

    private final String name;
    private final List<String> levels;
    private final int[] codes;
    private final double[] numbers;
    private final int known;
    private final boolean grouped;

    /** Takes for each sample its row of the column, or -1. */
    TestedColumn(MetadataColumn column, int[] rows) {
        this(column, rows, true);
    }

    /** The same, but few whole numbers are groups only if they {@code mayBeGroups}. */
    TestedColumn(MetadataColumn column, int[] rows, boolean mayBeGroups) {
        name = column.name();
        int[] all =
                Arrays.stream(rows).map(row -> row < 0 ? -1 : column.level(row)).toArray();
        int[] present = Arrays.stream(all).filter(level -> level >= 0).toArray();
        // Levels that only other samples have are dropped.
        int[] used = Arrays.stream(present).distinct().sorted().toArray();
        levels = Arrays.stream(used).mapToObj(column.levels()::get).toList();
        codes = Arrays.stream(all)
                .map(level -> level < 0 ? -1 : Arrays.binarySearch(used, level))
                .toArray();
        numbers = new double[rows.length];
        Arrays.setAll(numbers, i -> codes[i] < 0 ? Double.NaN : column.number(rows[i]));
        known = present.length;
        boolean whole = Arrays.stream(numbers).allMatch(number -> Double.isNaN(number) || number == Math.rint(number));
        // Batches and stages are often numbered, and their effects need not rise with the number.
        int mostGroups = Math.min(MOST_NUMBERED_GROUPS, known / SAMPLES_PER_NUMBERED_GROUP);
        grouped =
                !column.isNumeric() || (mayBeGroups && (levels.size() <= 2 || (whole && levels.size() <= mostGroups)));
    }

    public String name() {
        return name;
    }

    public boolean isGrouped() {
        return grouped;
    }

    /** The distinct values, in order. */
    public List<String> levels() {
        return levels;
    }

    /** For each sample, its place among the levels, or -1. */
    public int[] codes() {
        return codes;
    }

    /** What a chart shows of a sample: its group's place or its number; NaN if it is missing. */
    public double value(int sample) {
        return grouped && codes[sample] >= 0 ? codes[sample] : numbers[sample];
    }

    /** Whether there are several values, and at least one occurs twice. */
    boolean repeats() {
        return levels.size() > 1 && levels.size() < known;
    }

    /** Why a test of this column would say nothing. */
    Optional<String> flaw() {
        if (known < FEWEST_SAMPLES) {
            return Optional.of("fewer than " + FEWEST_SAMPLES + " samples have a value");
        }
        if (levels.size() == 1) {
            return Optional.of("all samples have the same value");
        }
        return grouped && 2 * levels.size() > known
                ? Optional.of("most values occur only once, as in a column of names")
                : Optional.empty();
    }
}
