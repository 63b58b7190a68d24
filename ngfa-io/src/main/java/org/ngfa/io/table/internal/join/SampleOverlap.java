package org.ngfa.io.table.internal.join;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.table.internal.layout.Headings;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings.NameMatching;

/** Tells how the views' samples overlap, and refuses views that nothing joins. */
record SampleOverlap(Dataset data, List<Origin> origins) {
    static String transposed(Origin origin) {
        return origin + " looks transposed; if so, write it as " + origin.file()
                + (origin.part() == null ? "" : "#" + origin.part()) + "#samples-in=columns (or =rows).";
    }

    /** Refuses the views unless shared samples lead from each to every other. */
    void requireJoined() {
        List<View> views = data.views();
        Set<String> reached = new HashSet<>(views.get(0).samples());
        List<View> apart = new ArrayList<>(views.subList(1, views.size()));
        for (int before = -1; before != apart.size(); ) {
            before = apart.size();
            apart.removeIf(view -> {
                boolean joined = !Collections.disjoint(reached, view.samples());
                if (joined) {
                    reached.addAll(view.samples());
                }
                return joined;
            });
        }
        if (!apart.isEmpty()) {
            View first = views.get(0);
            View other = apart.get(0);
            throw new InputException("Views " + Origin.quote(first.name()) + " and " + Origin.quote(other.name())
                    + " have no sample in common: the first has " + Origin.some(first.samples()) + "; the second has "
                    + Origin.some(other.samples()) + ". " + advice(first, other));
        }
    }

    /** Says nothing if all views list the same samples in the same order. */
    void report(ReadLog log) {
        List<View> views = data.views();
        if (views.stream().allMatch(view -> view.samples().equals(data.samples()))) {
            return;
        }
        int total = data.samples().size();
        long complete = IntStream.range(0, total)
                .filter(sample -> IntStream.range(0, views.size()).allMatch(view -> data.rowOf(view, sample) >= 0))
                .count();
        if (complete == total) {
            log.notice("All views have the same " + Spelling.count(total, "sample")
                    + " in different orders, and were joined by name.");
            return;
        }
        log.notice("The views were joined by name: " + complete + " of " + Spelling.count(total, "sample")
                + " are in every view ("
                + views.stream()
                        .map(view -> Origin.quote(view.name()) + " has "
                                + view.samples().size())
                        .collect(Collectors.joining(", "))
                + "). A sample that a view lacks counts as missing there.");
        views.stream()
                .skip(1)
                .flatMap(view -> nearMiss(views.get(0), view).stream())
                .findFirst()
                .ifPresent(log::warn);
    }

    private String advice(View first, View other) {
        Optional<Origin> turned = share(first.samples(), other.features())
                ? Optional.of(originOf(other))
                : Optional.of(originOf(first)).filter(origin -> share(first.features(), other.samples()));
        Optional<String> pair = nearMiss(first, other);
        if (turned.isEmpty() && pair.isPresent()) {
            return "Names must match exactly. " + pair.get();
        }
        if (turned.isEmpty() && share(first.features(), other.features())) {
            return adviceOnSameFeatures(first, other);
        }
        Origin origin = originOf(first);
        if (origin.isSheet() && origin.file().equals(originOf(other).file())) {
            return "Both are sheets of one workbook. If one only describes the features or the samples, give just the"
                    + " sheets of measurements, each as " + origin.file() + "#SHEET."
                    + (turned.isPresent() ? " A sheet with samples in columns also needs #samples-in=columns." : "");
        }
        return turned.map(SampleOverlap::transposed)
                .orElse("Views are joined by sample name, so give a sample the same name in each.");
    }

    /** Two cohorts share their features, and so do two tables that are both read the wrong way round. */
    private static String adviceOnSameFeatures(View first, View other) {
        Set<String> features = new HashSet<>(first.features());
        if (namedAsSamples(first.features())
                || 2 * other.features().stream().filter(features::contains).count()
                        < Math.min(features.size(), other.features().size())) {
            return "Their features have names in common; if those are the samples, both are transposed: give --samples-in"
                    + " columns (or rows).";
        }
        String cohorts = "They have the same features, as two cohorts do, but views are different measurements of the"
                + " same samples. Put the cohorts in one table and name each sample's cohort in --metadata, for --groups"
                + " or --covariates; or fit one cohort, and give the other to ngfa predict.";
        return namedAsSamples(first.samples()) || namedAsSamples(other.samples())
                ? cohorts
                : cohorts + " If what they share are the samples' names, give --samples-in columns (or rows).";
    }

    private static boolean namedAsSamples(List<String> names) {
        return 2 * names.stream().filter(Headings::looksLikeSample).count() > names.size();
    }

    /** Points at two samples that {@code --match-names} would make one. */
    private static Optional<String> nearMiss(View first, View other) {
        List<String> names = first.samples();
        return NameMatcher.modeThatJoinsMore(names, other.samples(), NameMatching.EXACT)
                .map(mode -> {
                    int[] places = NameMatcher.placesOf(
                            names, other.samples(), NameMatching.valueOf(mode.toUpperCase(Locale.ROOT)));
                    int name = IntStream.range(0, places.length)
                            .filter(i -> places[i] >= 0
                                    && !names.get(i).equals(other.samples().get(places[i])))
                            .findFirst()
                            .orElseThrow();
                    return "Samples " + Origin.quote(names.get(name)) + " and "
                            + Origin.quote(other.samples().get(places[name]))
                            + " count as two. If they are one, give --match-names " + mode + ".";
                });
    }

    private Origin originOf(View view) {
        return origins.get(data.views().indexOf(view));
    }

    private static boolean share(List<String> names, List<String> others) {
        return !Collections.disjoint(new HashSet<>(names), others);
    }
}
