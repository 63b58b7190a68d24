package org.ngfa.io.table.internal.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings.NameMatching;

/** Applies {@code --match-names}: samples get the spelling of the first view that has them, and features the model's. */
final class Respelling {
    private final List<String> samples = new ArrayList<>();

    /** Each sample's longest spelling, so that P1 does not join both P1-tumour and P1-normal. */
    private final List<String> longest = new ArrayList<>();

    private final Map<String, Integer> sampleOfSpelling = new HashMap<>();

    /** The names that this view's samples have in the data set. */
    List<String> samples(Origin origin, List<String> names, NameMatching mode, ReadLog log) {
        Set<Integer> present = new HashSet<>();
        Map<String, Integer> sampleOf = new HashMap<>();
        for (String name : names) {
            // A sample's own name comes before any other spelling of it.
            Integer sample = sampleOfSpelling.get(name);
            if (sample != null && samples.get(sample).equals(name) && present.add(sample)) {
                sampleOf.put(name, sample);
            }
        }
        for (String name : names) {
            Integer sample = sampleOfSpelling.get(name);
            if (sample != null && mode != NameMatching.EXACT && present.add(sample)) {
                sampleOf.put(name, sample);
            }
        }
        List<String> unknown =
                names.stream().filter(name -> !sampleOf.containsKey(name)).toList();
        int[] free =
                Vectors.where(mode == NameMatching.EXACT ? 0 : samples.size(), sample -> !present.contains(sample));
        NameMatcher matcher = new NameMatcher(
                unknown, Arrays.stream(free).mapToObj(longest::get).toList(), mode);
        for (int i = 0; i < unknown.size(); i++) {
            int place = matcher.placeOf(i);
            sampleOf.put(unknown.get(i), note(unknown.get(i), place < 0 ? samples.size() : free[place]));
        }
        List<String> joined = names.stream()
                .map(name -> samples.get(Objects.requireNonNull(sampleOf.get(name))))
                .toList();
        report(origin, "sample", names, joined, matcher, log);
        return joined;
    }

    /** The names that this view's features have in a model. Features never match by prefix: IL6 is not IL6R. */
    static List<String> features(
            Origin origin, List<String> names, List<String> model, NameMatching mode, ReadLog log) {
        List<String> given = names.stream().distinct().toList();
        List<String> wanted = model.stream().distinct().toList();
        NameMatcher matcher = new NameMatcher(given, wanted, NameMatching.LOOSE);
        Map<String, String> spelling = new HashMap<>();
        IntStream.range(0, given.size())
                .filter(i -> matcher.placeOf(i) >= 0)
                .forEach(i -> spelling.put(given.get(i), wanted.get(matcher.placeOf(i))));
        List<String> joined =
                names.stream().map(name -> spelling.getOrDefault(name, name)).toList();
        if (mode != NameMatching.EXACT) {
            report(origin, "feature", names, joined, matcher, log);
            return joined;
        }
        int[] changed = changed(names, joined);
        if (changed.length > 0) {
            String sentence = origin + " spells " + Spelling.count(changed.length, "feature")
                    + " otherwise than the model, such as " + example(names, joined, changed[0])
                    + ". To match them, give --match-names loose.";
            if (Collections.disjoint(new HashSet<>(wanted), given)) {
                throw new InputException(sentence);
            }
            log.warn(sentence);
        }
        return names;
    }

    private int note(String name, int sample) {
        if (sample == samples.size()) {
            samples.add(name);
            longest.add(name);
        } else if (name.length() > longest.get(sample).length()) {
            longest.set(sample, name);
        }
        sampleOfSpelling.put(name, sample);
        return sample;
    }

    private static void report(
            Origin origin, String kind, List<String> names, List<String> joined, NameMatcher matcher, ReadLog log) {
        int[] changed = changed(names, joined);
        if (changed.length > 0) {
            log.notice(origin + ": --match-names joined " + Spelling.count(changed.length, kind) + ", such as "
                    + example(names, joined, changed[0]) + ".");
        }
        if (!matcher.ambiguous().isEmpty()) {
            log.warn(origin + ": --match-names did not join " + Origin.some(matcher.ambiguous())
                    + ", since that would make two " + kind
                    + "s one. Leave the extra ones out with --drop, or rename them.");
        }
    }

    private static int[] changed(List<String> names, List<String> joined) {
        return Vectors.where(names.size(), i -> !names.get(i).equals(joined.get(i)));
    }

    private static String example(List<String> names, List<String> joined, int place) {
        return Origin.quote(names.get(place)) + " for " + Origin.quote(joined.get(place));
    }
}
