package org.ngfa.io.table.internal.layout;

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
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.FieldSample;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Reads a table with one value in each row, beside its sample, its feature and perhaps its view. */
public final class LongTable {
    /** A NaN that no cell gives, which tells a place that was never filled from a missing value. */
    private static final long UNSET = 0x7ff8_0000_0000_0001L;

    private final FirstRows head;
    private final TableColumns columns;
    private final ReadSettings settings;
    private final Origin origin;
    private final int sample;
    private final int feature;
    private final int value;
    private final int view;
    private final Set<String> dropped = new HashSet<>();

    public LongTable(FirstRows head, TableColumns columns, ReadSettings settings) {
        this.head = head;
        this.columns = columns;
        this.settings = settings;
        this.origin = head.origin();
        this.value = find(columns, "value", "values");
        this.sample = orHeaded(find(columns, "sample"), true);
        this.feature = orHeaded(find(columns, "feature"), false);
        this.view = find(columns, "view", "assay", "modality", "omic", "omics");
    }

    /** Whether the user or the headings say that the table is long. */
    public boolean isMeant() {
        boolean headed = sample >= 0 && feature >= 0 && value >= 0;
        if (settings.longLayout() == null) {
            return headed && (columns.heading(feature).equalsIgnoreCase("feature") || !isOfNumbers(feature));
        }
        if (settings.longLayout() && !headed) {
            throw new InputException(origin + " is to be a long table, but has no column headed "
                    + (sample < 0 ? "'sample'" : "'" + (feature < 0 ? "feature" : "value") + "'") + ".");
        }
        return settings.longLayout();
    }

    public List<ParsedView> read(NumberParser numbers, ReadLog log) {
        Map<String, Grid> grids = new LinkedHashMap<>();
        for (FieldRow row = head.next(); row != null; row = head.next()) {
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
        numbers.finish(log);
        report(log);
        List<ParsedView> views = new ArrayList<>();
        grids.forEach((name, grid) -> views.add(grid.finish(name)));
        return views;
    }

    private boolean isOfNumbers(int column) {
        return FieldSample.down(columns.body(), column, settings).has(FieldKind.NUMBER);
    }

    private boolean isDropped(String name) {
        boolean unwanted = settings.drop().contains(name);
        if (unwanted) {
            dropped.add(name);
        }
        return unwanted;
    }

    private String name(FieldRow row, int column, String what) {
        if (row.isEmpty(column)) {
            throw origin.refusal(row.line(), column, "the " + what + " has no name.");
        }
        return row.name(column);
    }

    private InputException twice(FieldRow row, String sampleName, String featureName, String viewName) {
        return origin.refusal(
                row.line(),
                feature,
                "sample " + Origin.quote(sampleName) + " has feature " + Origin.quote(featureName)
                        + (view < 0 ? "" : " of view " + Origin.quote(viewName))
                        + " twice. Remove one of the rows, or put their mean in their place.");
    }

    private void report(ReadLog log) {
        List<String> unused = IntStream.range(columns.left(), columns.end())
                .filter(column -> column != sample && column != feature && column != value && column != view)
                .mapToObj(columns::heading)
                .filter(heading -> !heading.isEmpty() && !isDropped(heading))
                .toList();
        if (!unused.isEmpty()) {
            log.notice(origin + " is a long table; it was read without " + Origin.some(unused) + ".");
        }
        if (!settings.drop().isEmpty()) {
            log.notice(Dropped.notice(origin, settings, dropped));
        }
    }

    private int orHeaded(int found, boolean samples) {
        if (found >= 0 || value < 0) {
            return found;
        }
        return IntStream.range(columns.left(), columns.end())
                .filter(column -> samples
                        ? Headings.headsSamples(columns.heading(column))
                        : Headings.headsFeatures(columns.heading(column)))
                .findFirst()
                .orElse(-1);
    }

    private static int find(TableColumns columns, String... headings) {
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

        ParsedView finish(String name) {
            Limits.checkCells(origin, (double) samples.size() * features.size());
            rows.replaceAll(values -> {
                double[] row = values.length == features.size() ? values : resized(values, features.size());
                Arrays.setAll(row, column -> Double.isNaN(row[column]) ? Double.NaN : row[column]);
                return row;
            });
            return ParsedView.of(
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
