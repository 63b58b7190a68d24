package org.ngfa.io.table.internal.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.View;
import org.ngfa.core.internal.numerics.special.Excerpts;
import org.ngfa.io.table.internal.source.Origin;

/**
 * Names that form a tree, as those of taxa at all ranks do: {@code A} stands beside {@code A|B} and {@code A|C}. Such a
 * total need not equal its parts, since rare ones may have been filtered out or all put on a log scale. It is enough
 * that no part is larger.
 */
public final class NestedNames {
    private static final Pattern RANK = Pattern.compile(" ?\\p{Alnum}{1,4}__");
    private static final int PLACES = 30;
    private static final int MANY_TOTALS = 10;

    /** The share of values that may be above their total. Among unrelated features, about half are. */
    private static final double STRAY = 0.02;

    private final List<String> names;
    private final String separator;
    private final SortedMap<Integer, List<Integer>> partsOfTotal = new TreeMap<>();

    private NestedNames(List<String> names, String separator) {
        this.names = names;
        this.separator = separator;
        Map<String, Integer> lineOfName = new HashMap<>();
        IntStream.range(0, names.size()).forEach(line -> lineOfName.putIfAbsent(names.get(line), line));
        for (int line = 0; line < names.size(); line++) {
            int cut = names.get(line).lastIndexOf(separator);
            Integer total = cut > 0 ? lineOfName.get(names.get(line).substring(0, cut)) : null;
            if (total != null) {
                partsOfTotal.computeIfAbsent(total, first -> new ArrayList<>()).add(line);
            }
        }
    }

    /** The tree among a view's samples or features, if their names form one and their numbers agree. */
    public static Optional<NestedNames> find(View view, boolean ofSamples) {
        List<String> names = ofSamples ? view.samples() : view.features();
        return Stream.of("|", ";")
                .filter(separator -> names.stream().anyMatch(name -> name.contains(separator)))
                .map(separator -> new NestedNames(names, separator))
                .filter(tree -> tree.branches() && tree.totalsAreLargest(view, ofSamples))
                .findFirst();
    }

    /** The names that have parts. */
    public List<String> totals() {
        return partsOfTotal.keySet().stream().map(names::get).toList();
    }

    /** The flags that read one level of the tree. */
    public String advice() {
        int lowest = partsOfTotal.values().stream()
                .mapToInt(parts -> depth(names.get(parts.get(0))))
                .max()
                .orElseThrow();
        String parts = Origin.quote(from(lowest));
        return "Read one level: the lowest with --keep " + parts + ", or the one above it with "
                + (lowest > 1 ? "--keep " + Origin.quote(from(lowest - 1)) + " " : "") + "--drop " + parts + ".";
    }

    /** A pattern for the names of this depth and below, by the mark of their rank if all have the same. */
    private String from(int depth) {
        List<String> ranks = names.stream()
                .filter(name -> depth(name) == depth)
                .map(name -> {
                    Matcher rank = RANK.matcher(name.substring(name.lastIndexOf(separator) + 1));
                    return rank.lookingAt() ? rank.group() : "";
                })
                .distinct()
                .toList();
        return ranks.size() == 1 && !ranks.get(0).isEmpty()
                ? "*" + separator + ranks.get(0) + "*"
                : ("*" + separator).repeat(depth) + "*";
    }

    private int depth(String name) {
        return name.length() - name.replace(separator, "").length();
    }

    /** One protein beside a group that starts with it is no tree. */
    private boolean branches() {
        return partsOfTotal.size() >= MANY_TOTALS
                || partsOfTotal.values().stream()
                                .filter(parts -> parts.size() > 1)
                                .count()
                        > 1;
    }

    private boolean totalsAreLargest(View view, boolean ofSamples) {
        int length = (ofSamples ? view.features() : view.samples()).size();
        int[] places = Excerpts.spread(IntStream.range(0, length).toArray(), PLACES);
        DoubleSummaryStatistics above = partsOfTotal.entrySet().stream()
                .flatMapToDouble(total -> total.getValue().stream()
                        .flatMapToDouble(part -> Arrays.stream(places)
                                .mapToDouble(place -> ofSamples
                                        ? view.get(part, place) - view.get(total.getKey(), place)
                                        : view.get(place, part) - view.get(place, total.getKey()))))
                .filter(excess -> Math.abs(excess) > 0)
                .map(excess -> excess > 0 ? 1 : 0)
                .summaryStatistics();
        return above.getAverage() <= STRAY;
    }
}
