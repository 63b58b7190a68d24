package org.ngfa.io.table.internal.layout;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.View;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/**
 * Finds a spreadsheet's last row or column of totals or means by its name. The name is enough where the numbers are too
 * few, or agree too roughly, for {@link Aggregates}.
 */
public record TotalsRow(View values, boolean ofSamples) {
    private static final Pattern NAME =
            Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt|mean|average|avg|median|sd|stdev):?");
    private static final double ROUNDING = 0.01;

    /** Whether the last sample or feature has a name that calls for a look at its values. */
    public static boolean mayEnd(ParsedView view) {
        return Stream.of(view.values().samples(), view.values().features())
                .anyMatch(names -> names.size() > 2
                        && NAME.matcher(names.get(names.size() - 1)).matches());
    }

    static ParsedView without(ParsedView view, ReadSettings settings, ReadLog log) {
        View samples = new TotalsRow(view.values(), true).without(view.origin(), settings, log);
        return view.withValues(new TotalsRow(samples, false).without(view.origin(), settings, log));
    }

    /** Warns of a last sample or feature that is named like a total, and was not found to be one. */
    static void warnOfRest(ParsedView view, ReadSettings settings, ReadLog log) {
        for (TotalsRow row : List.of(new TotalsRow(view.values(), true), new TotalsRow(view.values(), false))) {
            List<String> last = row.lastNames(settings);
            if (!last.isEmpty()) {
                log.warn(view.origin() + ": " + Origin.some(last) + " was read as a " + row.kind()
                        + ". If it is none, leave it out with --drop; if it is, --keep '*' ends this warning.");
            }
        }
    }

    private View without(Origin origin, ReadSettings settings, ReadLog log) {
        List<String> last = lastNames(settings);
        int data = names().size() - last.size();
        if (IntStream.range(data, names().size()).noneMatch(place -> sumsUp(data, place))) {
            return values;
        }
        log.notice(origin + ": left out " + Origin.all(last) + ", which sums up the other " + kind()
                + "s. If that is data, give --keep '*'.");
        int[] kept = IntStream.range(0, data).toArray();
        return ofSamples ? values.selectSamples(kept) : values.selectFeatures(kept);
    }

    /** The names at the end that are those of totals. */
    private List<String> lastNames(ReadSettings settings) {
        List<String> names = names();
        int data = names.size();
        while (data > 2 && NAME.matcher(names.get(data - 1)).matches() && !settings.vouchesFor(names.get(data - 1))) {
            data--;
        }
        return names.subList(data, names.size());
    }

    private List<String> names() {
        return ofSamples ? values.samples() : values.features();
    }

    private String kind() {
        return ofSamples ? "sample" : "feature";
    }

    /** Whether each value that is there is the sum or the mean of the first so many. */
    private boolean sumsUp(int before, int last) {
        int length = (ofSamples ? values.features() : values.samples()).size();
        for (int across = 0; across < length; across++) {
            double sum = 0;
            double size = 0;
            int count = 0;
            for (int place = 0; place < before; place++) {
                double value = at(place, across);
                if (!Double.isNaN(value)) {
                    sum += value;
                    size += Math.abs(value);
                    count++;
                }
            }
            double total = at(last, across);
            if (Math.abs(total - sum) > ROUNDING * size && Math.abs(total * count - sum) > ROUNDING * size) {
                return false;
            }
        }
        return true;
    }

    private double at(int place, int across) {
        return ofSamples ? values.get(place, across) : values.get(across, place);
    }
}
