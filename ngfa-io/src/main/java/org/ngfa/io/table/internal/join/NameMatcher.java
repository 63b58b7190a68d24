package org.ngfa.io.table.internal.join;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.ngfa.io.table.internal.source.ReadSettings.NameMatching;

/** Pairs the names of two lists one to one: first those that are equal, then those that are alike and have no rival. */
public final class NameMatcher {
    private static final Pattern ACCENTS_AND_X = Pattern.compile("\\p{M}|^x(?!\\p{L}|$)");
    private static final Pattern RUN = Pattern.compile("\\p{L}+|\\p{N}+");

    private static final int MOST_RUNS = 64;

    private final List<String> names;
    private final List<String> others;
    private final int[] places;
    private final boolean[] taken;
    private final Set<Integer> rivalled = new TreeSet<>();

    NameMatcher(List<String> names, List<String> others, NameMatching mode) {
        this.names = names;
        this.others = others;
        this.places = new int[names.size()];
        this.taken = new boolean[others.size()];
        Arrays.fill(places, -1);
        pair(List::of, List::of);
        if (mode != NameMatching.EXACT) {
            pair(NameMatcher::whole, NameMatcher::whole);
            // Without punctuation 1-12 is 112, and so is 11-2; but they are not each other.
            pair(NameMatcher::ifUnbroken, NameMatcher::unbroken);
            pair(NameMatcher::unbroken, NameMatcher::ifUnbroken);
        }
        if (mode == NameMatching.PREFIX) {
            pair(NameMatcher::whole, NameMatcher::beginnings);
            pair(NameMatcher::beginnings, NameMatcher::whole);
        }
    }

    /** For each name, the place of its partner among the others, or -1. */
    public static int[] placesOf(List<String> names, List<String> others, NameMatching mode) {
        return new NameMatcher(names, others, mode).places;
    }

    /** The value of {@code --match-names} that would join more names: some more if loose, and twice as many if by prefix. */
    public static Optional<String> modeThatJoinsMore(List<String> names, List<String> others, NameMatching mode) {
        long now = new NameMatcher(names, others, mode).pairs();
        if (now == Math.min(names.size(), others.size())) {
            return Optional.empty();
        }
        if (new NameMatcher(names, others, NameMatching.LOOSE).pairs() > now) {
            return Optional.of("loose");
        }
        return new NameMatcher(names, others, NameMatching.PREFIX).pairs() > 2 * now
                ? Optional.of("prefix")
                : Optional.empty();
    }

    int placeOf(int name) {
        return places[name];
    }

    long pairs() {
        return Arrays.stream(places).filter(place -> place >= 0).count();
    }

    /** The names that stay without a partner because they, or the partner, would have two. */
    List<String> ambiguous() {
        return rivalled.stream()
                .filter(name -> places[name] < 0)
                .map(names::get)
                .toList();
    }

    /** Pairs a name and another, of those that are still free, if they share a key and neither shares one with a third. */
    private void pair(Function<String, List<String>> keysOfName, Function<String, List<String>> keysOfOther) {
        if (pairs() == Math.min(names.size(), others.size())) {
            return;
        }
        Map<String, List<Integer>> othersByKey = new HashMap<>();
        for (int other = 0; other < taken.length; other++) {
            for (String key : taken[other] ? List.<String>of() : keysOfOther.apply(others.get(other))) {
                othersByKey.computeIfAbsent(key, first -> new ArrayList<>()).add(other);
            }
        }
        othersByKey.remove("");
        Map<Integer, List<Integer>> candidates = new HashMap<>();
        int[] suitors = new int[taken.length];
        for (int name = 0; name < places.length; name++) {
            if (places[name] < 0 && !rivalled.contains(name)) {
                List<Integer> found = keysOfName.apply(names.get(name)).stream()
                        .flatMap(key -> othersByKey.getOrDefault(key, List.of()).stream())
                        .distinct()
                        .toList();
                found.forEach(other -> suitors[other]++);
                candidates.put(name, found);
            }
        }
        candidates.forEach((name, found) -> {
            if (found.size() == 1 && suitors[found.get(0)] == 1) {
                places[name] = found.get(0);
                taken[found.get(0)] = true;
            } else if (!found.isEmpty()) {
                rivalled.add(name);
            }
        });
    }

    private static List<String> whole(String name) {
        List<String> keys = keys(name);
        return keys.isEmpty() ? keys : List.of(keys.get(keys.size() - 1));
    }

    private static List<String> beginnings(String name) {
        List<String> keys = keys(name);
        return keys.isEmpty() ? keys : keys.subList(0, keys.size() - 1);
    }

    /** The name up to the end of each run of letters or of digits, so that S1 begins S1-A but not S10. */
    private static List<String> keys(String name) {
        List<String> keys = new ArrayList<>();
        String key = "";
        for (String run : runs(name)) {
            boolean digits = !Character.isLetter(run.codePointAt(0));
            int start = 0;
            while (digits && start < run.length() - 1 && run.charAt(start) == '0') {
                start++;
            }
            key = key + (digits ? "-" : "") + run.substring(start);
            keys.add(key);
        }
        return keys;
    }

    private static List<String> unbroken(String name) {
        return List.of(String.join("", runs(name)));
    }

    private static List<String> ifUnbroken(String name) {
        return name.codePoints().allMatch(Character::isLetterOrDigit) ? unbroken(name) : List.of();
    }

    private static List<String> runs(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        // A name of very many runs is no identifier, and its keys would grow with their square.
        List<String> runs = RUN.matcher(ACCENTS_AND_X.matcher(plain).replaceAll(""))
                .results()
                .map(run -> run.group())
                .limit(MOST_RUNS + 1L)
                .toList();
        return runs.size() > MOST_RUNS ? List.of() : runs;
    }
}
