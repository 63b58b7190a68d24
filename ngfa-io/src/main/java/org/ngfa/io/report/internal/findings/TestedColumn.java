package org.ngfa.io.report.internal.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ngfa.io.table.MetadataColumn;

/** A metadata column for the samples of a model, read either as groups or as numbers. */
public final class TestedColumn {
    static final int FEWEST_SAMPLES = 5;

    private static final int MOST_NUMBERED_GROUPS = 8;
    private static final int SAMPLES_PER_NUMBERED_GROUP = 4;

    private final String name;
    private final List<String> levels = new ArrayList<>();
    private final int[] codes;
    private final double[] numbers;
    private final int known;
    private final boolean grouped;

    /** Takes for each sample its row of the column, or -1. */
    TestedColumn(MetadataColumn column, int[] rows) {
        name = column.name();
        codes = new int[rows.length];
        numbers = new double[rows.length];
        boolean[] used = new boolean[column.levels().size()];
        boolean whole = true;
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            codes[i] = rows[i] < 0 ? -1 : column.level(rows[i]);
            numbers[i] = codes[i] < 0 ? Double.NaN : column.number(rows[i]);
            if (codes[i] >= 0) {
                used[codes[i]] = true;
                whole &= numbers[i] == Math.rint(numbers[i]);
                count++;
            }
        }
        known = count;
        keepLevels(column.levels(), used);
        // Batches and stages are often numbered, and their effects need not rise with the number.
        int mostGroups = Math.min(MOST_NUMBERED_GROUPS, known / SAMPLES_PER_NUMBERED_GROUP);
        grouped = !column.isNumeric() || levels.size() <= 2 || (whole && levels.size() <= mostGroups);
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

    /** Drops the levels that only other samples have. */
    private void keepLevels(List<String> all, boolean[] used) {
        int[] kept = new int[used.length];
        for (int level = 0; level < used.length; level++) {
            if (used[level]) {
                kept[level] = levels.size();
                levels.add(all.get(level));
            }
        }
        for (int i = 0; i < codes.length; i++) {
            codes[i] = codes[i] < 0 ? -1 : kept[codes[i]];
        }
    }
}
