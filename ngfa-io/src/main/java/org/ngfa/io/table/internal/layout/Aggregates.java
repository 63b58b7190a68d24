package org.ngfa.io.table.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.sums.Aggregate;
import org.ngfa.io.table.internal.sums.AggregateFinder;
import org.ngfa.io.table.internal.sums.NestedNames;

/**
 * Decides what becomes of samples and features that sum up others. Such a sample is none, and is left out; so is a total
 * of all features. Subtotals of features get a warning, since the user may want either them or their parts.
 */
public final class Aggregates {
    private static final int DESCRIBED = 3;

    private final ParsedView view;
    private final boolean ofSamples;
    private final ReadSettings settings;
    private final ReadLog log;
    private final List<String> names;
    private final String kind;

    private Aggregates(ParsedView view, boolean ofSamples, ReadSettings settings, ReadLog log) {
        this.view = view;
        this.ofSamples = ofSamples;
        this.settings = settings;
        this.log = log;
        this.names = ofSamples ? view.values().samples() : view.values().features();
        this.kind = ofSamples ? "sample" : "feature";
    }

    /** The view without the aggregates that are surely no data. */
    public static ParsedView without(ParsedView view, ReadSettings settings, ReadLog log) {
        if (settings.keep().texts().contains("*")) {
            return view;
        }
        ParsedView samples = new Aggregates(view, true, settings, log).without();
        return new Aggregates(samples, false, settings, log).without();
    }

    private ParsedView without() {
        Optional<NestedNames> tree = NestedNames.find(view.values(), ofSamples);
        if (tree.isPresent()) {
            warnOf(tree.get());
            return view;
        }
        List<Aggregate> all = AggregateFinder.find(view.values(), ofSamples);
        List<Aggregate> found = all.stream()
                .filter(aggregate -> !settings.vouchesFor(names.get(aggregate.line())))
                .toList();
        if (found.isEmpty()) {
            return view;
        }
        int rest = names.size() - all.size();
        // Lines without names are matched by position, which leaving one out would upset.
        boolean named = (ofSamples ? view.samples() : view.features()) != null;
        if (named && (ofSamples || found.stream().allMatch(aggregate -> aggregate.parts().length == rest))) {
            return leaveOut(found, rest);
        }
        warn(namesOf(found), described(found, rest), "Leave them out with --drop " + pattern(namesOf(found)) + ".");
        return view;
    }

    private ParsedView leaveOut(List<Aggregate> found, int rest) {
        log.notice(view.origin() + ": left out " + Origin.all(namesOf(found)) + ", which "
                + (found.size() == 1 ? "sums" : "sum") + " up other " + kind + "s: " + described(found, rest)
                + ". If that is data, give --keep '*'.");
        Set<Integer> lines = found.stream().map(Aggregate::line).collect(Collectors.toSet());
        int[] kept = Vectors.where(names.size(), line -> !lines.contains(line));
        View values = view.values();
        return view.withValues(ofSamples ? values.selectSamples(kept) : values.selectFeatures(kept));
    }

    private void warnOf(NestedNames tree) {
        List<String> totals = tree.totals().stream()
                .filter(name -> !settings.vouchesFor(name))
                .toList();
        if (!totals.isEmpty()) {
            warn(totals, Origin.some(totals), tree.advice());
        }
    }

    private void warn(List<String> totals, String examples, String advice) {
        log.warn(view.origin() + " has sums beside their parts, in " + Spelling.count(totals.size(), kind) + ": "
                + examples + ". They repeat what their parts say, so even noise can seem to be a factor. " + advice
                + " If all are meant as data, --keep '*' ends this warning.");
    }

    private List<String> namesOf(List<Aggregate> found) {
        return found.stream().map(aggregate -> names.get(aggregate.line())).toList();
    }

    private String described(List<Aggregate> found, int rest) {
        return found.stream()
                        .limit(DESCRIBED)
                        .map(aggregate -> Origin.quote(names.get(aggregate.line())) + " is the "
                                + aggregate.statistic().words() + " of "
                                + (aggregate.parts().length == rest ? "the other " + rest : partsOf(aggregate)))
                        .collect(Collectors.joining("; "))
                + (found.size() > DESCRIBED ? "; and so on" : "");
    }

    private String partsOf(Aggregate aggregate) {
        return Origin.some(Arrays.stream(aggregate.parts()).mapToObj(names::get).toList());
    }

    /** The names as {@code --drop} takes them, where a star stands in for a comma or a character that cannot be typed. */
    private static String pattern(List<String> totals) {
        String listed = totals.stream()
                .limit(Origin.LISTED_NAMES)
                .map(name -> name.replaceAll("[,'\\p{Cc}]", "*"))
                .collect(Collectors.joining(",", "'", "'"));
        return totals.size() > Origin.LISTED_NAMES ? listed + " and so on" : listed;
    }
}
