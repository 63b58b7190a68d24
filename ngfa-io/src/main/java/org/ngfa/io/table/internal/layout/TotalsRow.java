package org.ngfa.io.table.internal.layout;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ngfa.core.View;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;

/** Finds a spreadsheet's row of totals or means, which would otherwise be fitted as an outlying sample. */
public final class TotalsRow {
    private static final Pattern NAME =
            Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt|mean|average|avg|median|sd|stdev):?");
    private static final double ROUNDING = 0.01;

    private TotalsRow() {}

    /** Whether the last sample has a name that calls for a look at its values. */
    public static boolean mayEnd(ParsedView view) {
        List<String> samples = view.samples();
        return samples != null
                && samples.size() > 2
                && NAME.matcher(samples.get(samples.size() - 1)).matches();
    }

    public static ParsedView without(ParsedView view, ReadLog log) {
        List<String> samples = view.samples();
        if (samples == null) {
            return view;
        }
        int data = samples.size();
        while (data > 2 && NAME.matcher(samples.get(data - 1)).matches()) {
            data--;
        }
        if (data == samples.size()) {
            return view;
        }
        String names = Origin.some(samples.subList(data, samples.size()));
        View values = view.values();
        int above = data;
        if (IntStream.range(data, view.height()).noneMatch(row -> sumsUp(values, above, values.row(row)))) {
            log.notice(
                    view.origin() + ": " + names + " was read as a sample. If it is none, leave it out with --drop.");
            return view;
        }
        log.notice(view.origin() + ": left out " + names + ", which sums up the other samples.");
        return view.withValues(values.selectSamples(IntStream.range(0, data).toArray()));
    }

    /** Whether each value that is there is the sum or the mean of those above it. */
    private static boolean sumsUp(View values, int above, double[] last) {
        for (int feature = 0; feature < last.length; feature++) {
            double sum = 0;
            double size = 0;
            int count = 0;
            for (int sample = 0; sample < above; sample++) {
                if (!Double.isNaN(values.get(sample, feature))) {
                    sum += values.get(sample, feature);
                    size += Math.abs(values.get(sample, feature));
                    count++;
                }
            }
            if (Math.abs(last[feature] - sum) > ROUNDING * size
                    && Math.abs(last[feature] * count - sum) > ROUNDING * size) {
                return false;
            }
        }
        return true;
    }
}
