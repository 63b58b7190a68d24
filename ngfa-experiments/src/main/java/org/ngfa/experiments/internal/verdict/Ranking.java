package org.ngfa.experiments.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.numerics.special.IndexOrder;
import org.ngfa.experiments.internal.results.StudyResults.DatasetInfo;

/**
 * The methods' ranks in one metric over several data sets, by their means over the repeats. Rank 1 is the best.
 *
 * @param places the best first
 * @param pairs each method beside each that ranks after it
 */
public record Ranking(String metric, int datasets, List<Place> places, RankTests.Friedman friedman, List<Pair> pairs) {
    private static final double LEVEL = 0.05;

    public record Place(String method, double meanRank) {}

    /** Two methods differ if both Friedman's test of all and their own corrected test say so. */
    public record Pair(String method, String other, double p, double corrected, boolean differ) {}

    /** Empty unless the metric ranks, and at least two methods have it on all of at least two data sets. */
    public static Optional<Ranking> of(Measurements metric) {
        List<DatasetInfo> datasets = metric.datasets().stream()
                .filter(dataset -> metric.methods(dataset).size() > 1)
                .toList();
        List<String> methods = metric.study().methods().stream()
                .filter(method -> datasets.stream()
                        .allMatch(dataset -> metric.methods(dataset).contains(method)))
                .toList();
        if (metric.sign() == 0 || datasets.size() < 2 || methods.size() < 2) {
            return Optional.empty();
        }
        return Optional.of(of(
                metric.name(),
                methods,
                Matrix.generate(
                        datasets.size(),
                        methods.size(),
                        (row, column) -> 0 - metric.merit(datasets.get(row), methods.get(column)))));
    }

    /** {@code losses} is data set × method, and less is better. */
    static Ranking of(String metric, List<String> methods, Matrix losses) {
        Matrix ranks = Matrix.of(IntStream.range(0, losses.rows())
                .mapToObj(row -> RankTests.ranks(losses.row(row)))
                .toArray(double[][]::new));
        int[] order = IndexOrder.by(methods.size(), method -> StatUtils.sum(ranks.column(method)));
        List<int[]> couples = new ArrayList<>();
        for (int first = 0; first < order.length; first++) {
            for (int second = first + 1; second < order.length; second++) {
                couples.add(new int[] {order[first], order[second]});
            }
        }
        double[] p = couples.stream()
                .mapToDouble(two ->
                        RankTests.signedRank(MathArrays.ebeSubtract(losses.column(two[0]), losses.column(two[1]))))
                .toArray();
        double[] corrected = RankTests.holm(p);
        RankTests.Friedman friedman = RankTests.friedman(ranks);
        return new Ranking(
                metric,
                losses.rows(),
                Arrays.stream(order)
                        .mapToObj(method -> new Place(methods.get(method), StatUtils.mean(ranks.column(method))))
                        .toList(),
                friedman,
                IntStream.range(0, p.length)
                        .mapToObj(i -> new Pair(
                                methods.get(couples.get(i)[0]),
                                methods.get(couples.get(i)[1]),
                                p[i],
                                corrected[i],
                                friedman.p() < LEVEL && corrected[i] < LEVEL))
                        .toList());
    }

    /** The longest runs of neighbouring places in which no two methods differ, each as its first and last place. */
    public List<List<Integer>> ties() {
        Set<List<String>> apart = pairs.stream()
                .filter(Pair::differ)
                .map(pair -> List.of(pair.method(), pair.other()))
                .collect(Collectors.toSet());
        List<List<Integer>> runs = new ArrayList<>();
        int last = 0;
        for (int first = 0; first < places.size(); first++) {
            int before = Math.max(last, first);
            last = before;
            while (last + 1 < places.size() && !differsFromAny(apart, first, last + 1)) {
                last++;
            }
            if (last > before) {
                runs.add(List.of(first, last));
            }
        }
        return runs;
    }

    /** The fewest data sets on which any pair of these methods could be told apart, even if one won on all. */
    public int fewestDatasets() {
        return (int) Math.floor(Math.log(2 * pairs.size() / LEVEL) / Math.log(2)) + 1;
    }

    private boolean differsFromAny(Set<List<String>> apart, int first, int place) {
        return places.subList(first, place).stream()
                .anyMatch(earlier -> apart.contains(
                        List.of(earlier.method(), places.get(place).method())));
    }
}
