package org.ngfa.core.internal.model.loadings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Attributes;
import org.ngfa.core.sets.FeatureSets;

/** The sets that can inform a view: those with enough of its features, and not most of them. */
final class SetsInView {
    private static final int LEAST_MEMBERS = 5;

    /** With a smaller share of the features in sets, their names probably differ. */
    private static final double WELL_COVERED = 0.1;

    private final FeatureSets sets;
    private final String view;
    private final List<String> features;
    private final List<String> names = new ArrayList<>();
    private final List<int[]> members = new ArrayList<>();
    private final int[][] setsOfFeature;

    /** Of sets that have the same members here, the smallest stands for all, being the most specific. */
    SetsInView(FeatureSets sets, String view, List<String> features) {
        this.sets = sets;
        this.view = view;
        this.features = features;
        List<String> all = sets.names();
        List<int[]> places = sets.placesIn(features);
        Set<List<Integer>> seen = new HashSet<>();
        List<IntStream.Builder> owners =
                Stream.generate(IntStream::builder).limit(features.size()).toList();
        List<Integer> bySize = IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparingInt(
                                (Integer s) -> sets.members(all.get(s)).size())
                        .thenComparing(all::get))
                .toList();
        for (int s : bySize) {
            int[] own = places.get(s);
            if (own.length >= LEAST_MEMBERS
                    && 2 * own.length <= features.size()
                    && seen.add(Arrays.stream(own).boxed().toList())) {
                Arrays.stream(own).forEach(d -> owners.get(d).add(names.size()));
                names.add(all.get(s));
                members.add(own);
            }
        }
        setsOfFeature = owners.stream().map(each -> each.build().toArray()).toArray(int[][]::new);
    }

    int count() {
        return names.size();
    }

    int features() {
        return features.size();
    }

    /** A set's features, in rising order; none for set −1. */
    int[] members(int set) {
        return set < 0 ? new int[0] : members.get(set);
    }

    /** The sets that hold a feature. */
    int[] setsOf(int feature) {
        return setsOfFeature[feature];
    }

    /** Names each factor's set, −1 for none, with all its members, since the model may gain features after the fit. */
    Attributes describe(int[] chosen) {
        List<String> named =
                Arrays.stream(chosen).mapToObj(s -> s < 0 ? "" : names.get(s)).toList();
        List<String> lists = Arrays.stream(chosen)
                .mapToObj(s -> s < 0
                        ? ""
                        : Stream.concat(
                                        sets.members(names.get(s)).stream(),
                                        Arrays.stream(members(s)).mapToObj(features::get))
                                .distinct()
                                .collect(Collectors.joining("\t")))
                .toList();
        return Attributes.NONE
                .with("by-factor", Attributes.NONE.with("set", named))
                .with("sets", Attributes.NONE.with("by-factor", Attributes.NONE.with("members", lists)))
                .with("warnings", warnings());
    }

    private List<String> warnings() {
        if (names.isEmpty()) {
            return List.of("No set informs view '" + view + "', since none holds from " + LEAST_MEMBERS
                    + " to half of its features. " + sets.coverage(view, features));
        }
        String circular = "The factors were fitted to resemble the sets of --informed-by, so a test of enrichment with "
                + "the same sets would be circular.";
        long covered =
                Arrays.stream(setsOfFeature).filter(own -> own.length > 0).count();
        return covered < WELL_COVERED * features.size()
                ? List.of(circular, sets.coverage(view, features))
                : List.of(circular);
    }
}
