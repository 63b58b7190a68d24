package org.ngfa.io.table.internal.join;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ParsedView.Trait;
import org.ngfa.io.table.internal.source.ReadLog;

/** Gives names to the samples and features that their files leave without. */
public final class DefaultNames {
    private DefaultNames() {}

    /**
     * Makes views of what was read.
     *
     * @param knownFeatures by view, the names for a table that has none: those of a fitted model
     */
    public static List<View> complete(
            Map<String, ParsedView> read, Map<String, List<String>> knownFeatures, ReadLog log) {
        Map<String, ParsedView> raw = withRowNumbers(read, log);
        List<String> byPosition = samplesByPosition(List.copyOf(raw.values()), log);
        List<View> views = new ArrayList<>();
        raw.forEach((name, view) -> views.add(view.values()
                .renamed(
                        name,
                        view.samples() != null ? view.samples() : byPosition,
                        features(view, knownFeatures.get(name), log))));
        return views;
    }

    /**
     * A data frame stores its row numbers only once it is sorted or filtered. Beside such a frame, one that is untouched
     * is named by its own numbers too, since their positions no longer match.
     */
    private static Map<String, ParsedView> withRowNumbers(Map<String, ParsedView> views, ReadLog log) {
        Map<String, ParsedView> named = new LinkedHashMap<>(views);
        views.values().stream()
                .filter(view -> view.has(Trait.NAMED_BY_INDEX)
                        && view.values().samples().stream().allMatch(name -> FieldKind.of(name) == FieldKind.DIGITS))
                .findFirst()
                .ifPresent(numbered -> named.replaceAll((name, view) -> counted(view, numbered, log)));
        return named;
    }

    private static ParsedView counted(ParsedView view, ParsedView numbered, ReadLog log) {
        if (!view.has(Trait.COUNTED_FROM_0) && !view.has(Trait.COUNTED_FROM_1)) {
            return view;
        }
        Set<String> others = Set.copyOf(numbered.values().samples());
        // All the same rows may have passed through a program that counts from the other start.
        int first = IntStream.of(0, 1)
                .filter(start -> others.equals(Set.copyOf(counting(start, view.height()))))
                .findFirst()
                .orElse(view.has(Trait.COUNTED_FROM_0) ? 0 : 1);
        List<String> numbers = counting(first, view.height());
        if (Collections.disjoint(others, numbers)) {
            return view;
        }
        String joined = view.origin() + " has no sample names; it was joined with " + numbered.origin()
                + " by its row numbers, which start at " + first + ".";
        if (Set.copyOf(numbers).containsAll(others)) {
            log.notice(joined);
        } else {
            log.warn(joined + " The other table has numbers beyond them; if those are names, give both their names.");
        }
        Set<Trait> traits = new HashSet<>(view.traits());
        traits.remove(Trait.UNNAMED_SAMPLES);
        View values = view.values();
        return new ParsedView(
                view.origin(),
                view.part(),
                values.renamed(values.name(), numbers, values.features()),
                view.annotations(),
                traits);
    }

    private static List<String> counting(int first, int rows) {
        return IntStream.range(first, first + rows).mapToObj(String::valueOf).toList();
    }

    private static List<String> samplesByPosition(List<ParsedView> views, ReadLog log) {
        List<ParsedView> bare =
                views.stream().filter(view -> view.samples() == null).toList();
        if (bare.isEmpty()) {
            return List.of();
        }
        ParsedView first = bare.get(0);
        ParsedView named = null;
        for (ParsedView view : views) {
            if (view.height() != first.height()) {
                throw unequal(first, view);
            }
            if (view.samples() != null && named != null && !view.samples().equals(named.samples())) {
                throw new InputException(first.origin()
                        + " has no sample names and cannot be matched by position, since " + named.origin() + " and "
                        + view.origin() + " list their samples differently. Add the names to it.");
            }
            named = named == null && view.samples() != null ? view : named;
        }
        List<String> given = named == null ? null : named.samples();
        String how = named == null
                ? "numbered and matched by position."
                : "matched by position with those of " + named.origin() + ".";
        for (ParsedView view : bare) {
            log.notice(view.origin() + " has no sample names; its " + Spelling.count(view.height(), "sample")
                    + (view.height() == 1 ? " was " : " were ") + how);
        }
        return given != null ? given : first.values().samples();
    }

    private static InputException unequal(ParsedView bare, ParsedView other) {
        String advice = "Add the samples' names to each.";
        if (bare.width() == other.width()) {
            advice = "Both have " + bare.width()
                    + " features; if those are the samples, change --samples-in (rows or columns).";
        } else if (bare.width() == other.height() || other.width() == bare.height()) {
            advice = SampleOverlap.transposed((bare.width() == other.height() ? bare : other).origin());
        }
        return new InputException(bare.origin() + " has no sample names, and its "
                + Spelling.count(bare.height(), "sample") + " cannot be matched by position with the "
                + other.height() + " of " + other.origin() + ". " + advice);
    }

    private static List<String> features(ParsedView view, @Nullable List<String> known, ReadLog log) {
        List<String> given = view.features();
        if (given != null) {
            return checked(view.origin(), given, log);
        }
        if (known == null) {
            return view.values().features();
        }
        if (known.size() != view.width()) {
            throw new InputException(view.origin() + " has no feature names, and its "
                    + Spelling.count(view.width(), "feature") + " cannot be matched by position with the model's "
                    + known.size() + ". Add the names to it.");
        }
        log.notice(view.origin() + " has no feature names; its features were matched with the model's by position.");
        return known;
    }

    private static List<String> checked(Origin origin, List<String> given, ReadLog log) {
        List<String> names = new ArrayList<>(given);
        List<String> made = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        List<String> repeated = new ArrayList<>();
        for (int feature = 0; feature < names.size(); feature++) {
            if (names.get(feature).isEmpty()) {
                names.set(feature, "feature" + (feature + 1));
                made.add(names.get(feature));
            } else if (!seen.add(names.get(feature))) {
                repeated.add(names.get(feature));
            }
        }
        if (!made.isEmpty()) {
            log.notice(origin + ": features without a name are called by their place: " + Origin.some(made) + ".");
        }
        if (!repeated.isEmpty()) {
            log.notice(origin + ": features that share a name are kept apart: "
                    + Origin.some(repeated.stream().distinct().toList()) + ".");
        }
        return names;
    }
}
