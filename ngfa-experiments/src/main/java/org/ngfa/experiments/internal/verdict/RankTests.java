package org.ngfa.experiments.internal.verdict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.numerics.special.IndexOrder;

/** The tests by which methods are compared over several data sets (Demšar 2006; Benavoli, Corani and Mangili 2016). */
public final class RankTests {
    /** Up to so many differences, the signed-rank test counts all their signs; beyond, it is approximated. */
    private static final int MOST_COUNTED = 50;

    /** Friedman's chi-squared, corrected for ties, and its p. */
    public record Friedman(double statistic, double p) {}

    private RankTests() {}

    /** Ranks from 1, with the mean rank for ties. */
    static double[] ranks(double[] values) {
        return new NaturalRanking().rank(values);
    }

    /** Tests whether the methods' mean ranks differ; {@code ranks} has a row for each data set. */
    static Friedman friedman(Matrix ranks) {
        double middle = (ranks.columns() + 1) / 2.0;
        double between = 0;
        double total = 0;
        for (int method = 0; method < ranks.columns(); method++) {
            double[] centred = Arrays.stream(ranks.column(method))
                    .map(rank -> rank - middle)
                    .toArray();
            between += Math.pow(StatUtils.sum(centred), 2);
            total += StatUtils.sumSq(centred);
        }
        double statistic = total == 0 ? 0 : (ranks.columns() - 1) * between / total;
        return new Friedman(statistic, Gamma.regularizedGammaQ((ranks.columns() - 1) / 2.0, statistic / 2));
    }

    /** The two-sided p of Wilcoxon's signed-rank test. Differences of 0 are left out. */
    static double signedRank(double[] differences) {
        double[] kept =
                Arrays.stream(differences).filter(difference -> difference != 0).toArray();
        if (kept.length == 0) {
            return 1;
        }
        double[] ranks = ranks(Arrays.stream(kept).map(Math::abs).toArray());
        double positive = IntStream.range(0, kept.length)
                .mapToDouble(i -> kept[i] > 0 ? ranks[i] : 0)
                .sum();
        double total = StatUtils.sum(ranks);
        double lesser = Math.min(positive, total - positive);
        return kept.length <= MOST_COUNTED
                ? Math.min(1, 2 * atMost(ranks, lesser))
                : Erf.erfc((total / 2 - lesser) / Math.sqrt(StatUtils.sumSq(ranks) / 2));
    }

    /** Holm's correction, which bounds the chance of any false finding among these. */
    static double[] holm(double[] p) {
        int[] rising = IndexOrder.by(p.length, i -> p[i]);
        double[] corrected = new double[p.length];
        double least = 0;
        for (int place = 0; place < p.length; place++) {
            least = Math.max(least, Math.min(1, (p.length - place) * p[rising[place]]));
            corrected[rising[place]] = least;
        }
        return corrected;
    }

    /** The chance that the ranks that get a plus, each by the toss of a coin, add up to at most this. Twice a rank is whole. */
    private static double atMost(double[] ranks, double sum) {
        double[] chances = new double[(int) Math.round(2 * sum) + 1];
        chances[0] = 1;
        for (double rank : ranks) {
            int step = (int) Math.round(2 * rank);
            for (int total = chances.length - 1; total >= 0; total--) {
                chances[total] = (chances[total] + (total >= step ? chances[total - step] : 0)) / 2;
            }
        }
        return StatUtils.sum(chances);
    }
}
