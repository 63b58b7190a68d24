package org.ngfa.core.sets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;

/** Named sets of features, such as pathways of genes, in the order given. Immutable. */
public final class FeatureSets {
    private final Map<String, List<String>> members;

    private FeatureSets(Map<String, List<String>> members) {
        this.members = Collections.unmodifiableMap(members);
    }

    /** These sets, each with its members' names. A member that repeats counts once. */
    public static FeatureSets of(Map<String, ? extends Collection<String>> sets) {
        Map<String, List<String>> members = new LinkedHashMap<>();
        sets.forEach((name, features) -> members.put(name, List.copyOf(new LinkedHashSet<>(features))));
        return new FeatureSets(members);
    }

    /**
     * Reads a GMT file, which may be packed with gzip. Each line holds a set's name, a description and its members,
     * with tabs between them.
     *
     * @throws InputException if the file cannot be read, with the cause and the line
     */
    public static FeatureSets read(Path file) {
        return of(GmtFile.read(file));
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
     * For each set in turn, the ascending places in {@code features} of its members. Names must match exactly, and a
     * name that repeats there is found each time.
     */
    public List<int[]> placesIn(List<String> features) {
        Map<String, List<Integer>> places = new HashMap<>();
        for (int d = 0; d < features.size(); d++) {
            places.computeIfAbsent(features.get(d), name -> new ArrayList<>()).add(d);
        }
        return members.values().stream()
                .map(set -> set.stream()
                        .flatMap(member -> places.getOrDefault(member, List.of()).stream())
                        .mapToInt(Integer::intValue)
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
        return other instanceof FeatureSets sets && members.equals(sets.members);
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
