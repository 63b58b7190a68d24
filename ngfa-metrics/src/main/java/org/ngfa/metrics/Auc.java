package org.ngfa.metrics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;
import org.ngfa.core.numerics.Vectors;

/**
 * The area under the ROC curve (AUC) of a ranking, with its standard error. A perfect ranking has 1, and a random one
 * has about 0.5.
 *
 * @param value the chance that a positive outranks a negative, a tie counting half
 * @param standardError of DeLong et al. (1988), from the finite numbers of positives and negatives; NaN unless there
 *     are two of each
 */
public record Auc(double value, double standardError) {
    /** Scores a ranking in which higher scores should mark the positives. No score may be NaN. */
    public static Auc of(double[] scores, boolean[] positive) {
        if (scores.length != positive.length || Arrays.stream(scores).anyMatch(Double::isNaN)) {
            throw new IllegalArgumentException("Every item needs one label and one score that is a number.");
        }
        int[] positives = Vectors.where(scores.length, i -> positive[i]);
        int[] negatives = Vectors.where(scores.length, i -> !positive[i]);
        if (positives.length == 0 || negatives.length == 0) {
            return new Auc(Double.NaN, Double.NaN);
        }
        double[] ranks = ranks(scores);
        double[] ofPositives = placements(positives, scores, ranks);
        double[] ofNegatives = placements(negatives, scores, ranks);
        return new Auc(
                StatUtils.mean(ofPositives), Math.sqrt(varianceOfMean(ofPositives) + varianceOfMean(ofNegatives)));
    }

    /** For each member of one class, the share of the other class that it outranks. */
    private static double[] placements(int[] members, double[] scores, double[] ranks) {
        double[] within = ranks(Vectors.select(scores, members));
        int others = scores.length - members.length;
        return IntStream.range(0, members.length)
                .mapToDouble(i -> (ranks[members[i]] - within[i]) / others)
                .toArray();
    }

    private static double[] ranks(double[] scores) {
        // Adding 0 turns -0.0 into 0.0, so that the two tie.
        return new NaturalRanking(NaNStrategy.FAILED, TiesStrategy.AVERAGE)
                .rank(Arrays.stream(scores).map(score -> score + 0.0).toArray());
    }

    private static double varianceOfMean(double[] values) {
        return values.length < 2 ? Double.NaN : StatUtils.variance(values) / values.length;
    }
}
