package org.ngfa.io.table.internal.annotation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.Wildcard;

/** Finds tables that have several columns for each sample, in a block for each measure, as MaxQuant writes them. */
public final class MeasureBlocks {
    private static final List<Wildcard> MEASURES = KnownHeadings.MEASURES.entries().stream()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(measure -> Wildcard.of(measure.toLowerCase(Locale.ROOT)))
            .toList();
    private static final Pattern LAST_WORD = Pattern.compile("(.+)[ _.:-]\\p{L}+");
    private static final Pattern FIRST_WORD = Pattern.compile("\\p{L}+[ _.:-](.+)");

    /**
     * A heading, taken apart.
     *
     * @param measure the heading with a star in the sample's place
     */
    public record Column(String measure, String sample) {
        /** The heading whose sample's name lies between these places. */
        static Column of(String heading, int start, int end) {
            return new Column(
                    heading.substring(0, start) + "*" + heading.substring(end), heading.substring(start, end));
        }
    }

    private MeasureBlocks() {}

    /** The heading as that of a known measure: the longest that fits, so that "LFQ intensity" is not "intensity". */
    public static Optional<Column> known(String heading) {
        String lower = heading.toLowerCase(Locale.ROOT);
        for (Wildcard measure : MEASURES) {
            if (lower.length() == heading.length() && measure.matches(lower)) {
                int start = measure.text().indexOf('*');
                return Optional.of(
                        Column.of(heading, start, start + measure.starred(lower).length()));
            }
        }
        return Optional.empty();
    }

    /** Refuses samples' names that are those of several known measures of the same samples. */
    public static void refuseSeveral(Origin origin, List<String> headings) {
        Map<String, List<Integer>> blocks = blocks(headings, MeasureBlocks::known);
        if (blocks.size() > 1) {
            String example = blocks.keySet().stream()
                    .filter(name -> name.matches("(?i).*(lfq|corrected|quantity|area|tpm).*"))
                    .findFirst()
                    .orElse(blocks.keySet().iterator().next());
            throw new InputException(origin + " has several columns for each sample, in a block for each measure: "
                    + blocks.entrySet().stream()
                            .map(block -> Origin.quote(block.getKey()) + " ("
                                    + block.getValue().size() + ")")
                            .collect(Collectors.joining(", "))
                    + ". Choose one, as with --keep " + Origin.quote(example) + ".");
        }
    }

    /** Blocks by any first or last word. They may as well be groups of samples, such as Tumour_1 and Normal_1. */
    static Map<String, List<Integer>> byAnyWord(List<String> headings) {
        Map<String, List<Integer>> byLast = blocks(headings, heading -> split(LAST_WORD, heading));
        return byLast.isEmpty() ? blocks(headings, heading -> split(FIRST_WORD, heading)) : byLast;
    }

    private static Optional<Column> split(Pattern form, String heading) {
        Matcher sample = form.matcher(heading);
        return sample.matches() ? Optional.of(Column.of(heading, sample.start(1), sample.end(1))) : Optional.empty();
    }

    /** By measure, the places of the samples that also have another measure, where they are two or more. */
    private static Map<String, List<Integer>> blocks(List<String> headings, Function<String, Optional<Column>> split) {
        List<Optional<Column>> columns = headings.stream().map(split).toList();
        Map<String, Long> measuresOfSample = columns.stream()
                .flatMap(Optional::stream)
                .distinct()
                .collect(Collectors.groupingBy(Column::sample, Collectors.counting()));
        Map<String, List<Integer>> blocks = new LinkedHashMap<>();
        for (int place = 0; place < columns.size(); place++) {
            Column column = columns.get(place).orElse(null);
            if (column != null && measuresOfSample.getOrDefault(column.sample(), 0L) > 1) {
                blocks.computeIfAbsent(column.measure(), first -> new ArrayList<>())
                        .add(place);
            }
        }
        blocks.values().removeIf(places -> places.size() < 2);
        return blocks;
    }
}
