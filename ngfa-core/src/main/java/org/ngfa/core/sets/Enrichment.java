package org.ngfa.core.sets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.numerics.special.FalseDiscovery;

/**
 * The results of testing which sets of features, such as pathways, each factor loads on. A test asks whether a set's
 * members are among the features with the largest loadings. There is one for each view that a factor reaches, and for
 * its positive and its negative loadings apart. The p-values are exact for sets that are drawn at random from the
 * view's features. Immutable.
 */
public final class Enrichment {
    /** Smaller sets are not tested. Only members that the view has count. */
    public static final Setting<Integer> MIN_SIZE =
            Setting.count("min-size", 5, 1, "The fewest members of a tested set");

    /** Larger sets are not tested. */
    public static final Setting<Integer> MAX_SIZE =
            Setting.count("max-size", 500, 1, "The most members of a tested set");

    private static final double DISCOVERY_RATE = 0.05;

    private final List<Result> results;
    private final List<String> notices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * The test of one set against the positive or the negative loadings of one factor in one view.
     *
     * @param factor counted from 0
     * @param view the view's name
     * @param set the set's name
     * @param size its members among the view's features
     * @param positive whether the positive loadings were tested, or the negative
     * @param p the chance that a random set of this size stands out as much
     * @param q the false discovery rate at this p, by Benjamini and Hochberg over all the tests
     * @param fold how many times more members lie above the best cut than chance would put there
     * @param leading those members, the strongest first
     */
    public record Result(
            int factor,
            String view,
            String set,
            int size,
            boolean positive,
            double p,
            double q,
            double fold,
            List<String> leading) {
        /** Copies the list. */
        public Result {
            leading = List.copyOf(leading);
        }

        /** {@code positive} or {@code negative}. */
        public String direction() {
            return positive ? "positive" : "negative";
        }

        private Result withQ(double rate) {
            return new Result(factor, view, set, size, positive, p, rate, fold, leading);
        }
    }

    private Enrichment(FittedModel model, FeatureSets sets, int least, int most) {
        List<ViewRankings> views = model.views().stream().map(ViewRankings::new).toList();
        List<Coverage> coverages = model.views().stream()
                .map(view -> new Coverage(sets, view.name(), view.features()))
                .toList();
        boolean allPoor = coverages.stream().allMatch(Coverage::isPoor);
        List<Result> tests = new ArrayList<>();
        boolean anySet = false;
        for (int m = 0; m < views.size(); m++) {
            Map<String, int[]> tested = ofSize(sets, views.get(m).names(), least, most);
            Coverage coverage = coverages.get(m);
            // Beside a view that matches, one of lipids or drugs is no cause for alarm.
            boolean doubtful = coverage.isPoor() && (allPoor || coverage.cause().isPresent());
            (doubtful ? warnings : notices)
                    .add((doubtful ? coverage.sentence() : coverage.count()) + " " + tested.size() + " of the "
                            + Spelling.count(sets.names().size(), "set") + " have " + least + " to " + most
                            + " members there, and are tested.");
            tests.addAll(views.get(m).test(tested));
            anySet |= !tested.isEmpty();
        }
        if (!anySet) {
            throw new InputException("No set can be tested. "
                    + String.join(
                            " ", coverages.stream().map(Coverage::sentence).toList())
                    + (allPoor
                            ? ""
                            : " None has " + least + " to " + most
                                    + " members in a view; see --min-size and --max-size."));
        }
        warnOfCircularity(model);
        this.results = withRates(tests);
    }

    /** As {@link #of(FittedModel, FeatureSets, Settings)}, for sets of 5 to 500 members. */
    public static Enrichment of(FittedModel model, FeatureSets sets) {
        return of(model, sets, Settings.defaults());
    }

    /**
     * Tests the sets whose size lies within the settings {@link #MIN_SIZE} and {@link #MAX_SIZE}.
     *
     * @throws InputException if there is none, with the likely cause
     */
    public static Enrichment of(FittedModel model, FeatureSets sets, Settings settings) {
        Settings sizes = settings.resolve("enrichment", List.of(MIN_SIZE, MAX_SIZE));
        return new Enrichment(model, sets, sizes.get(MIN_SIZE), sizes.get(MAX_SIZE));
    }

    /** Every test, by factor and then by p. A side of a factor on which no feature loads has none. */
    public List<Result> results() {
        return results;
    }

    /**
     * The results with q of at most 0.05, in the same order. Collections hold many sets that are nearly alike, so one is left
     * out if stronger ones on its side of the factor have two thirds of its leading features.
     */
    public List<Result> highlights() {
        Map<List<?>, Set<String>> shownOnSide = new HashMap<>();
        List<Result> highlights = new ArrayList<>();
        for (Result result : results) {
            if (result.q() <= DISCOVERY_RATE) {
                Set<String> shown = shownOnSide.computeIfAbsent(
                        List.of(result.factor(), result.view(), result.positive()), side -> new HashSet<>());
                if (3 * result.leading().stream().filter(shown::contains).count()
                        < 2L * result.leading().size()) {
                    highlights.add(result);
                    shown.addAll(result.leading());
                }
            }
        }
        return highlights;
    }

    /** Sentences on how many of each view's features the sets cover. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** Sentences on names that do not match, and on a model that was fitted with sets. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private static Map<String, int[]> ofSize(FeatureSets sets, List<String> features, int least, int most) {
        List<String> names = sets.names();
        List<int[]> places = sets.placesIn(features);
        Map<String, int[]> tested = new LinkedHashMap<>();
        for (int s = 0; s < names.size(); s++) {
            int size = places.get(s).length;
            if (size >= least && size <= most && size < features.size()) {
                tested.put(names.get(s), places.get(s));
            }
        }
        return tested;
    }

    private void warnOfCircularity(FittedModel model) {
        Map<String, String> settings = model.provenance().settings().asMap();
        Stream.of("ngfa.informed-by", "informed-by")
                .map(key -> settings.getOrDefault(key, ""))
                .filter(file -> !file.isBlank())
                .findFirst()
                .ifPresent(
                        file -> warnings.add(
                                "The model was fitted with the sets of '" + file + "' as a prior. Enrichment"
                                        + " with the same sets, or with sets that overlap them, is circular: its p-values are too small."));
    }

    private static List<Result> withRates(List<Result> tests) {
        double[] q = FalseDiscovery.rates(tests.stream().mapToDouble(Result::p).toArray());
        return IntStream.range(0, q.length)
                .mapToObj(i -> tests.get(i).withQ(q[i]))
                .sorted(Comparator.comparingInt(Result::factor)
                        .thenComparingDouble(Result::p)
                        .thenComparing(Result::set))
                .toList();
    }
}
