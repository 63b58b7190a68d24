package org.ngfa.io.table.internal.layout;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.table.internal.annotation.KnownHeadings;
import org.ngfa.io.table.internal.source.NamePatterns;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Applies {@code --keep} and {@code --drop} to a view that has been read, and says what came of them. */
public final class Selection {
    private Selection() {}

    /** The view without what {@code --drop} names, and with only what {@code --keep} names. */
    public static ParsedView apply(ParsedView view, ReadSettings settings, ReadLog log) {
        ParsedView rest = view;
        if (!settings.drop().isEmpty()) {
            List<String> names = Stream.concat(view.values().samples().stream(), view.values().features().stream())
                    .toList();
            NamePatterns drop = settings.drop().literalAmong(names);
            log.notice(dropNotice(
                    view.origin(),
                    settings,
                    names.stream().filter(drop::contains).toList()));
            rest = select(view, name -> !drop.contains(name), name -> !drop.contains(name));
        }
        return keep(rest, narrowing(settings), settings, log);
    }

    /** Says what {@code --drop} has left out, and which of its names were not there, so that a misspelt one shows. */
    public static String dropNotice(Origin origin, ReadSettings settings, Collection<String> dropped) {
        List<String> left = settings.drop().patterns().stream()
                .flatMap(pattern -> dropped.stream().filter(pattern::matches))
                .distinct()
                .toList();
        List<String> absent = settings.drop().foundIn(dropped, false).texts();
        return origin + ":" + (left.isEmpty() ? "" : " left out " + Origin.some(left) + ".")
                + (absent.isEmpty() ? "" : " There is no " + Origin.some(absent) + " to leave out.");
    }

    /** The patterns of {@code --keep} that choose. A lone star or a known heading only keeps annotation in. */
    static NamePatterns narrowing(ReadSettings settings) {
        return NamePatterns.of(settings.keep().texts().stream()
                .filter(text -> !text.equals("*") && (text.contains("*") || !KnownHeadings.isKnown(text)))
                .toList());
    }

    /** Narrows the samples by the patterns that match some, and the features by the others. */
    static ParsedView keep(ParsedView view, NamePatterns wanted, ReadSettings settings, ReadLog log) {
        if (wanted.isEmpty()) {
            return view;
        }
        List<String> samples = view.values().samples();
        List<String> features = view.values().features();
        NamePatterns others = wanted.foundIn(samples, false);
        ParsedView kept = select(
                view,
                among(wanted.foundIn(samples, true).literalAmong(samples), settings),
                among(others.foundIn(features, true).literalAmong(features), settings));
        List<String> absent = others.foundIn(features, false).texts();
        log.notice(view.origin() + ": " + (absent.isEmpty() ? "" : "there is no " + Origin.some(absent) + " to keep; ")
                + "kept " + kept.height() + " of " + Spelling.count(view.height(), "sample") + " and " + kept.width()
                + " of " + Spelling.count(view.width(), "feature") + ".");
        return kept;
    }

    private static Predicate<String> among(NamePatterns wanted, ReadSettings settings) {
        Set<String> named = new HashSet<>(settings.keep().texts());
        return name -> wanted.isEmpty() || named.contains(name) || wanted.contains(name);
    }

    private static ParsedView select(ParsedView view, Predicate<String> sample, Predicate<String> feature) {
        View values = view.values();
        int[] samples = places(values.samples(), sample);
        int[] features = places(values.features(), feature);
        if (samples.length == 0 || features.length == 0) {
            throw new InputException(view.origin() + " has no numbers left after --drop.");
        }
        values = samples.length == view.height() ? values : values.selectSamples(samples);
        return view.withValues(features.length == view.width() ? values : values.selectFeatures(features));
    }

    private static int[] places(List<String> names, Predicate<String> wanted) {
        return Vectors.where(names.size(), place -> wanted.test(names.get(place)));
    }
}
