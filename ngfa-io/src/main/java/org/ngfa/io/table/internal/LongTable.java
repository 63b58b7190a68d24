package org.ngfa.io.table.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;

/** Reads a table with one value in each row, beside its sample, its feature and perhaps its view. */
final class LongTable {
    /** A NaN that no cell gives, which tells a place that was never filled from a missing value. */
    private static final long UNSET = 0x7ff8_0000_0000_0001L;

    private final Head head;
    private final Columns columns;
    private final Choices choices;
    private final Origin origin;
    private final int sample;
    private final int feature;
    private final int value;
    private final int view;
    private final Set<String> dropped = new HashSet<>();

    LongTable(Head head, Columns columns, Choices choices) {
        this.head = head;
        this.columns = columns;
        this.choices = choices;
        this.origin = head.origin();
        this.value = find(columns, "value", "values");
        this.sample = orHeaded(find(columns, "sample"), true);
        this.feature = orHeaded(find(columns, "feature"), false);
        this.view = find(columns, "view", "assay", "modality", "omic", "omics");
    }

    /** Whether the user or the headings say that the table is long. */
    boolean isMeant() {
        boolean headed = sample >= 0 && feature >= 0 && value >= 0;
        if (choices.longLayout() == null) {
            return headed && (columns.heading(feature).equalsIgnoreCase("feature") || !isOfNumbers(feature));
        }
        if (choices.longLayout() && !headed) {
            throw new InputException(origin + " is to be a long table, but has no column headed "
                    + (sample < 0 ? "'sample'" : "'" + (feature < 0 ? "feature" : "value") + "'") + ".");
        }
        return choices.longLayout();
    }

    List<RawView> read(Numbers numbers, List<String> notices) {
        Map<String, Grid> grids = new LinkedHashMap<>();
        for (Row row = head.next(); row != null; row = head.next()) {
            if (columns.admits(row)) {
                String viewName = view < 0 ? "" : name(row, view, "view");
                String sampleName = name(row, sample, "sample");
                String featureName = name(row, feature, "feature");
                if (!isDropped(viewName) && !isDropped(sampleName) && !isDropped(featureName)) {
                    Grid grid = grids.computeIfAbsent(viewName, first -> new Grid());
                    if (!grid.put(sampleName, featureName, numbers.parse(row, value))) {
                        throw twice(row, sampleName, featureName, viewName);
                    }
                }
            }
        }
        if (grids.isEmpty()) {
            throw new InputException(origin + " has a header but no rows below it.");
        }
        numbers.finish(notices);
        report(notices);
        List<RawView> views = new ArrayList<>();
        grids.forEach((name, grid) -> views.add(grid.finish(name)));
        return views;
    }

    private boolean isOfNumbers(int column) {
        return Strip.down(columns.body(), column, choices).has(Look.NUMBER);
    }

    private boolean isDropped(String name) {
        boolean unwanted = choices.drop().contains(name);
        if (unwanted) {
            dropped.add(name);
        }
        return unwanted;
    }

    private String name(Row row, int column, String what) {
        if (row.isEmpty(column)) {
            throw origin.refusal(row.line(), column, "the " + what + " has no name.");
        }
        return row.name(column);
    }

    private InputException twice(Row row, String sampleName, String featureName, String viewName) {
        return origin.refusal(
                row.line(),
                feature,
                "sample " + Origin.quote(sampleName) + " has feature " + Origin.quote(featureName)
                        + (view < 0 ? "" : " of view " + Origin.quote(viewName))
                        + " twice. Remove one of the rows, or put their mean in their place.");
    }

    private void report(List<String> notices) {
        List<String> unused = IntStream.range(columns.left(), columns.end())
                .filter(column -> column != sample && column != feature && column != value && column != view)
                .mapToObj(columns::heading)
                .filter(heading -> !heading.isEmpty() && !isDropped(heading))
                .toList();
        if (!unused.isEmpty()) {
            notices.add(origin + " is a long table; it was read without " + Origin.some(unused) + ".");
        }
        if (!choices.drop().isEmpty()) {
            notices.add(Dropped.notice(origin, choices, dropped));
        }
    }

    private int orHeaded(int found, boolean samples) {
        if (found >= 0 || value < 0) {
            return found;
        }
        return IntStream.range(columns.left(), columns.end())
                .filter(column -> samples
                        ? Labels.headsSamples(columns.heading(column))
                        : Labels.headsFeatures(columns.heading(column)))
                .findFirst()
                .orElse(-1);
    }

    private static int find(Columns columns, String... headings) {
        int end = Math.min(columns.end(), 100);
        for (String heading : headings) {
            for (int column = columns.left(); column < end; column++) {
                if (columns.heading(column).toLowerCase(Locale.ROOT).equals(heading)) {
                    return column;
                }
            }
        }
        return -1;
    }

    /** One view's cells. A sample's row grows as features turn up. */
    private final class Grid {
        private final Map<String, Integer> samples = new LinkedHashMap<>();
        private final Map<String, Integer> features = new LinkedHashMap<>();
        private final List<double[]> rows = new ArrayList<>();

        /** Fills a place, unless it was filled before. */
        boolean put(String sampleName, String featureName, double number) {
            int row = samples.computeIfAbsent(sampleName, first -> samples.size());
            int column = features.computeIfAbsent(featureName, first -> features.size());
            if (row == rows.size()) {
                rows.add(new double[0]);
            }
            double[] values = rows.get(row);
            if (column >= values.length) {
                Limits.checkCells(origin, (double) samples.size() * features.size());
                int known = features.size();
                values = resized(values, column + 1 < known ? known : known + known / 8 + 4);
                rows.set(row, values);
            }
            boolean unset = Double.doubleToRawLongBits(values[column]) == UNSET;
            values[column] = number;
            return unset;
        }

        RawView finish(String name) {
            Limits.checkCells(origin, (double) samples.size() * features.size());
            rows.replaceAll(values -> {
                double[] row = values.length == features.size() ? values : resized(values, features.size());
                Arrays.setAll(row, column -> Double.isNaN(row[column]) ? Double.NaN : row[column]);
                return row;
            });
            return new RawView(
                    origin,
                    view < 0 ? origin.part() : name,
                    List.copyOf(samples.keySet()),
                    List.copyOf(features.keySet()),
                    rows.toArray(double[][]::new));
        }

        private static double[] resized(double[] values, int length) {
            double[] resized = Arrays.copyOf(values, length);
            Arrays.fill(resized, Math.min(values.length, length), length, Double.longBitsToDouble(UNSET));
            return resized;
        }
    }
}
