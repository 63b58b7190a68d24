package org.ngfa.core.internal.analysis.screening;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;

/** The shape of one feature's values. */
public final class Columns {
    /** Jarque and Bera's statistic is χ² on two degrees of freedom for normal values. */
    private static final double MOST_JARQUE_BERA = 20;

    private Columns() {}

    /** With mean 0 and variance 1, or all 0. None may be missing. */
    public static double[] standardised(double[] values) {
        double mean = StatUtils.mean(values);
        double spread = Math.sqrt(StatUtils.populationVariance(values, mean));
        return Arrays.stream(values)
                .map(value -> spread > 0 ? (value - mean) / spread : 0)
                .toArray();
    }

    /** By the skewness and kurtosis of the values that are not missing. */
    public static boolean looksNormal(double[] values) {
        double[] z = standardised(observed(values));
        double skewness = Arrays.stream(z).map(x -> x * x * x).sum() / z.length;
        double kurtosis = Arrays.stream(z).map(x -> x * x * x * x).sum() / z.length - 3;
        return z.length / 6.0 * (skewness * skewness + kurtosis * kurtosis / 4) < MOST_JARQUE_BERA;
    }

    /** The normal quantile of each value's rank. Missing ones stay so. */
    public static double[] normalScores(double[] values, TiesStrategy ties) {
        double[] observed = observed(values);
        if (observed.length == 0) {
            return values;
        }
        double[] ranks = new NaturalRanking(NaNStrategy.FAILED, ties).rank(observed);
        double[] scores = values.clone();
        int next = 0;
        for (int n = 0; n < scores.length; n++) {
            if (!Double.isNaN(scores[n])) {
                scores[n] = Math.sqrt(2) * Erf.erfInv((2 * ranks[next++] - 1) / ranks.length - 1);
            }
        }
        return scores;
    }

    private static double[] observed(double[] values) {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    }
}
