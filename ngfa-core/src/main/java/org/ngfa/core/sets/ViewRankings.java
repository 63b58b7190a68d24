package org.ngfa.core.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;

/** A view's features, ranked on each side of each factor that reaches it, and the tests of sets against them. */
final class ViewRankings {
    /** No cut is deeper, which bounds the time for a method whose loadings are dense. */
    private static final int DEEPEST = 1000;

    private final FittedView view;

    /** The names that took part in the fit. Probes that share a name count once. */
    private final List<String> names;

    private final List<List<Integer>> columnsOfName;
    private final List<Ranking> rankings = new ArrayList<>();

    /** {@code order} lists the features that load on this side; {@code ranks} gives each its place from 1, or 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or handed out.
    private record Ranking(int factor, boolean positive, int[] order, int[] ranks) {}

    ViewRankings(FittedView view) {
        this.view = view;
        Map<String, List<Integer>> columns = IntStream.range(0, view.features().size())
                .filter(d -> view.scales().get(d) > 0)
                .boxed()
                .collect(Collectors.groupingBy(view.features()::get, LinkedHashMap::new, Collectors.toList()));
        this.names = List.copyOf(columns.keySet());
        this.columnsOfName = List.copyOf(columns.values());
        for (int k = 0; k < view.varianceExplained().size(); k++) {
            if (view.isReachedBy(k)) {
                double[] strengths = strengths(k);
                rankings.add(ranking(k, true, strengths));
                rankings.add(ranking(k, false, strengths));
            }
        }
        rankings.removeIf(ranking -> ranking.order().length == 0);
    }

    List<String> names() {
        return names;
    }

    /** Tests sets, given by their places in {@link #names()}. The results have no q yet. */
    List<Enrichment.Result> test(Map<String, int[]> sets) {
        int deepest = rankings.stream()
                .mapToInt(ranking -> ranking.order().length)
                .max()
                .orElse(0);
        Map<Integer, List<Map.Entry<String, int[]>>> bySize = sets.entrySet().stream()
                .collect(Collectors.groupingBy(set -> set.getValue().length, TreeMap::new, Collectors.toList()));
        List<Enrichment.Result> results = new ArrayList<>();
        bySize.forEach((size, alike) -> {
            MinimumHypergeometric test = new MinimumHypergeometric(names.size(), size, deepest);
            for (Map.Entry<String, int[]> set : alike) {
                rankings.forEach(ranking -> results.add(result(test, ranking, set.getKey(), set.getValue())));
            }
        });
        return results;
    }

    private Enrichment.Result result(MinimumHypergeometric test, Ranking ranking, String set, int[] members) {
        int[] ranks = Arrays.stream(members)
                .map(member -> ranking.ranks()[member])
                .filter(rank -> rank > 0)
                .sorted()
                .toArray();
        MinimumHypergeometric.Verdict verdict = test.test(ranks, ranking.order().length);
        List<String> leading = Arrays.stream(ranks, 0, verdict.members())
                .mapToObj(rank -> names.get(ranking.order()[rank - 1]))
                .toList();
        double fold = leading.isEmpty()
                ? 0
                : (double) leading.size() / ranks[leading.size() - 1] * names.size() / members.length;
        return new Enrichment.Result(
                ranking.factor(),
                view.name(),
                set,
                members.length,
                ranking.positive(),
                verdict.p(),
                Double.NaN,
                fold,
                leading);
    }

    /** Loadings over the noise, so that a set does not stand out merely because its features vary widely. */
    private double[] strengths(int factor) {
        Matrix inclusion = view.inclusion();
        return columnsOfName.stream()
                .mapToDouble(columns -> columns.stream()
                                .filter(d -> inclusion == null || inclusion.get(d, factor) > 0.5)
                                .mapToDouble(d -> view.loadings().mean().get(d, factor) / noise(d))
                                .sum()
                        / columns.size())
                .toArray();
    }

    private double noise(int feature) {
        double variance = view.noise().featureVariances().get(feature);
        return variance > 0 ? Math.sqrt(variance) : view.scales().get(feature);
    }

    private Ranking ranking(int factor, boolean positive, double[] strengths) {
        int[] order = IntStream.range(0, names.size())
                .filter(d -> positive ? strengths[d] > 0 : strengths[d] < 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(d -> -Math.abs(strengths[d]))
                        .thenComparing(names::get))
                .limit(DEEPEST)
                .mapToInt(Integer::intValue)
                .toArray();
        int[] ranks = new int[names.size()];
        IntStream.range(0, order.length).forEach(place -> ranks[order[place]] = place + 1);
        return new Ranking(factor, positive, order, ranks);
    }
}
