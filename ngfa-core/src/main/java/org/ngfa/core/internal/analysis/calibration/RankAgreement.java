package org.ngfa.core.internal.analysis.calibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.ngfa.core.numerics.Vectors;

/**
 * How well two scores of the same left-out samples agree.
 *
 * @param r Spearman's correlation
 * @param p one-sided
 */
record RankAgreement(double r, double p) {
    private static final RankAgreement UNKNOWN = new RankAgreement(Double.NaN, 1);
    private static final int FEWEST_UNITS = 5;

    /**
     * Each fold's scores rest on the other folds, so every pair of folds meets twice. Between unrelated views that doubles the
     * variance of the correlation, at the most.
     */
    private static final double DEPENDENCE_OF_FOLDS = 2;

    /** One sample's two scores. Its {@code unit} is its subject, or else itself. */
    record Pair(String unit, double first, double second) {}

    /** A t-test of the products of the centred ranks, summed within each unit, since only the units are independent. */
    static RankAgreement of(List<Pair> pairs) {
        if (pairs.stream().map(Pair::unit).distinct().count() < FEWEST_UNITS) {
            return UNKNOWN;
        }
        double[] first = centredRanks(pairs, Pair::first);
        double[] second = centredRanks(pairs, Pair::second);
        double lengths = Math.sqrt(Vectors.dot(first, first) * Vectors.dot(second, second));
        if (lengths == 0) {
            return new RankAgreement(0, 1);
        }
        Map<String, Double> byUnit = new LinkedHashMap<>();
        IntStream.range(0, first.length)
                .forEach(i -> byUnit.merge(pairs.get(i).unit(), first[i] * second[i], Double::sum));
        double[] sums =
                byUnit.values().stream().mapToDouble(Double::doubleValue).toArray();
        double t = StatUtils.mean(sums) / Math.sqrt(DEPENDENCE_OF_FOLDS * StatUtils.variance(sums) / sums.length);
        return new RankAgreement(
                Vectors.dot(first, second) / lengths,
                Double.isNaN(t) ? 1 : new TDistribution(null, sums.length - 1.0).cumulativeProbability(-t));
    }

    private static double[] centredRanks(List<Pair> pairs, ToDoubleFunction<Pair> score) {
        // Adding 0 turns −0 into 0, so that the two are tied.
        double[] scores = pairs.stream()
                .mapToDouble(pair -> score.applyAsDouble(pair) + 0.0)
                .toArray();
        return Arrays.stream(new NaturalRanking().rank(scores))
                .map(rank -> rank - (scores.length + 1) / 2.0)
                .toArray();
    }
}
