package org.ngfa.io.table.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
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
    private final LongColumns found;
    private final Set<String> dropped = new HashSet<>();
    private final GroupColumn groups;

    public LongTable(FirstRows head, LongColumns found, ReadSettings settings) {
        this.head = head;
        this.columns = found.all();
        this.settings = settings;
        this.origin = head.origin();
        this.found = found;
        this.groups = new GroupColumn(otherColumns()
                .filter(column -> GroupColumn.isHeading(columns.heading(column)) && !isDropped(columns.heading(column)))
                .findFirst()
                .orElse(-1));
    }

    public List<ParsedView> read(NumberParser numbers, ReadLog log) {
        Map<String, Grid> grids = new LinkedHashMap<>();
        for (FieldRow row = head.next(); row != null; row = head.next()) {
            if (columns.admits(row)) {
                String viewName = found.view() < 0 ? "" : name(row, found.view(), "view");
                String sampleName = name(row, found.sample(), "sample");
                String featureName = name(row, found.feature(), "feature");
                if (!isDropped(viewName) && !isDropped(sampleName) && !isDropped(featureName)) {
                    groups.read(row, sampleName);
                    Grid grid = grids.computeIfAbsent(viewName, first -> new Grid());
                    if (!grid.put(sampleName, featureName, numbers.parse(row, found.value()))) {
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
        grids.forEach((name, grid) -> {
            ParsedView kept = Selection.keep(grid.finish(name), Selection.narrowing(settings), settings, log);
            views.add(groups.addedTo(Aggregates.without(kept, settings, log)));
        });
        return views;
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
                found.feature(),
                "sample " + Origin.quote(sampleName) + " has feature " + Origin.quote(featureName)
                        + (found.view() < 0 ? "" : " of view " + Origin.quote(viewName))
                        + " twice. Remove one of the rows, or put their mean in their place. If another column tells them apart, name it as the feature or the view in --long-columns SAMPLE,FEATURE,VALUE,VIEW.");
    }

    private IntStream otherColumns() {
        return IntStream.range(columns.left(), columns.end()).filter(column -> !found.uses(column));
    }

    private void report(ReadLog log) {
        groups.report(origin, log);
        List<String> unused = otherColumns()
                .filter(column -> !groups.uses(column))
                .mapToObj(columns::heading)
                .filter(heading -> !heading.isEmpty() && !isDropped(heading))
                .toList();
        if (!unused.isEmpty()) {
            List<String> headings = Stream.of(found.sample(), found.feature(), found.value())
                    .map(columns::heading)
                    .toList();
            String used = found.export() ? " of " + Origin.all(headings) : "";
            log.notice(origin + " is a long table" + used + "; it was read without " + Origin.some(unused) + ".");
        }
        if (!settings.drop().isEmpty()) {
            log.notice(Selection.dropNotice(origin, settings, dropped));
        }
    }

    /** One view's entries. A sample's row grows as features turn up. */
    private final class Grid {
        private final Map<String, Integer> samples = new LinkedHashMap<>();
        private final Map<String, Integer> features = new LinkedHashMap<>();
        private final List<double[]> rows = new ArrayList<>();

        /** Fills a place, unless it was filled before. An export may repeat the same value. */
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
            boolean unset = Double.doubleToRawLongBits(values[column]) == UNSET
                    || (found.export() && Double.compare(values[column], number) == 0);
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
                    found.view() < 0 ? origin.part() : name,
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
