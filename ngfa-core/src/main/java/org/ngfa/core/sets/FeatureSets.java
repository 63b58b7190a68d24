package org.ngfa.core.sets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.internal.data.text.Spelling;

/** Named sets of features, such as pathways of genes, in the order given. Immutable. */
public final class FeatureSets {
    /** How members are matched with features: {@code exact}, or {@linkplain #loosely loose}. */
    public static final Setting<String> MATCHING = Setting.choice(
            "match-features",
            "exact",
            List.of("exact", "loose"),
            "loose matches members in any case, without version suffixes, and in groups such as A;B");

    private static final Pattern VERSION = Pattern.compile("\\.\\d+$");

    private final Map<String, List<String>> members;

    private final boolean loose;

    private FeatureSets(Map<String, List<String>> members, boolean loose) {
        this.loose = loose;
        this.members = Collections.unmodifiableMap(members);
    }

    /** These sets, each with its members' names. A member that repeats counts once. */
    public static FeatureSets of(Map<String, ? extends Collection<String>> sets) {
        Map<String, List<String>> members = new LinkedHashMap<>();
        sets.forEach((name, features) -> members.put(name, List.copyOf(new LinkedHashSet<>(features))));
        return new FeatureSets(members, false);
    }

    /**
     * Reads a GMT file, which may be packed with gzip. Each line holds a set's name, a description and its members,
     * with tabs between them. A file whose name does not end in {@code .gmt} may also be a table: of pairs of set and member, or a matrix of 0 and 1.
     *
     * @throws InputException if the file cannot be read, with the cause and the line
     */
    public static FeatureSets read(Path file) {
        return of(GmtFile.read(file));
    }

    /** These sets, matching a feature in any case and without a version suffix such as {@code .12}, and a group such as {@code A;B} by any of its names. */
    public FeatureSets loosely() {
        return new FeatureSets(members, true);
    }

    /** The forms in which a name is compared. */
    Stream<String> keys(String name) {
        return loose
                ? Arrays.stream(name.split(";", -1))
                        .map(part ->
                                VERSION.matcher(part.strip()).replaceFirst("").toUpperCase(Locale.ROOT))
                        .filter(key -> !key.isEmpty())
                : Stream.of(name);
    }

    /** The sets' names. */
    public List<String> names() {
        return List.copyOf(members.keySet());
    }

    /** The members of a set; an {@link InputException} if there is none of this name. */
    public List<String> members(String set) {
        List<String> found = members.get(set);
        if (found == null) {
            throw new InputException("There is no set '" + set + "'. " + Spelling.suggest(set, members.keySet()));
        }
        return found;
    }

    /**
     * For each set in turn, the ascending places in {@code features} of its members. Names must match exactly, unless these sets match {@linkplain #loosely loosely}. A name that repeats there is found each time.
     */
    public List<int[]> placesIn(List<String> features) {
        Map<String, List<Integer>> places = new HashMap<>();
        for (int d = 0; d < features.size(); d++) {
            int place = d;
            keys(features.get(d))
                    .forEach(key -> places.computeIfAbsent(key, name -> new ArrayList<>())
                            .add(place));
        }
        return members.values().stream()
                .map(set -> set.stream()
                        .flatMap(this::keys)
                        .flatMap(key -> places.getOrDefault(key, List.of()).stream())
                        .mapToInt(Integer::intValue)
                        .distinct()
                        .sorted()
                        .toArray())
                .toList();
    }

    /**
     * A sentence on how many of a view's features are in a set. Where few are, it shows both kinds of name and the
     * likely cause.
     */
    public String coverage(String view, List<String> features) {
        return new Coverage(this, view, features).sentence();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FeatureSets sets && members.equals(sets.members) && loose == sets.loose;
    }

    @Override
    public int hashCode() {
        return members.hashCode();
    }

    @Override
    public String toString() {
        return Spelling.count(members.size(), "feature set");
    }
}
