package org.ngfa.core.internal.model.scores;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.Attributes;
import org.ngfa.core.InputException;

/**
 * The samples' groups. Those without a label form the group {@code NA}.
 *
 * @param column the metadata's column; empty if all samples are one group without a name
 * @param levels the groups' names, sorted
 * @param labels each sample's group
 * @param members each group's samples
 */
record Grouping(String column, List<String> levels, List<String> labels, List<int[]> members) {
    private static final String UNKNOWN = "NA";

    static Grouping none(int samples) {
        return new Grouping(
                "", List.of(), List.of(), List.of(IntStream.range(0, samples).toArray()));
    }

    static Grouping of(String column, List<String> samples, Annotations given) {
        Annotations annotations = given.withCrossed(column);
        List<String> labels = samples.stream()
                .map(sample -> annotations.label(column, sample).orElse(UNKNOWN))
                .toList();
        SortedMap<String, List<Integer>> members = IntStream.range(0, labels.size())
                .boxed()
                .collect(Collectors.groupingBy(labels::get, TreeMap::new, Collectors.toList()));
        if (members.size() == 1 || members.size() == samples.size()) {
            throw new InputException("Column '" + column + "' cannot give groups: "
                    + (members.size() == 1
                            ? "every sample has the value '" + labels.get(0) + "'."
                            : "no two samples have the same value."));
        }
        return new Grouping(
                column,
                List.copyOf(members.keySet()),
                labels,
                members.values().stream()
                        .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                        .toList());
    }

    boolean isNamed() {
        return !column.isEmpty();
    }

    /** The description of a prior, with the groups added. */
    Attributes addedTo(Attributes description) {
        if (!isNamed()) {
            return description;
        }
        long unknown = labels.stream().filter(UNKNOWN::equals).count();
        List<String> warnings = new ArrayList<>(description.texts().getOrDefault("warnings", List.of()));
        if (unknown > 0) {
            warnings.add("Column '" + column + "' has no value for " + unknown + " of " + labels.size()
                    + " samples, which form the group " + UNKNOWN + ".");
        }
        return description
                .with("groups", column)
                .with("levels", levels)
                .with("warnings", warnings)
                .with("by-sample", description.child("by-sample").with("group", labels));
    }
}
