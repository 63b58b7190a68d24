package org.ngfa.io.report;

import static org.ngfa.io.report.internal.Words.fixed;
import static org.ngfa.io.report.internal.Words.say;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * A test of a factor against a metadata column. It works on ranks, since scores often have outliers. The tails come
 * straight from the incomplete beta and gamma functions, because 1 - CDF is 0 for every p below 1e-16.
 *
 * @param strength the share of the variance of the factor's ranks that the column explains
 * @param p two-sided, not corrected for multiple tests
 * @param direction how the two go together, in words
 */
record RankTest(double strength, double p, String direction) {
    /** Tests a factor, given as {@link Ranks#codes}, on the samples for which the column has a value. */
    static RankTest of(int[] factor, Covariate column) {
        double[] ranks = Ranks.centred(factor, column.codes());
        if (dot(ranks, ranks) == 0) {
            return new RankTest(0, 1, "");
        }
        return column.isGrouped() ? kruskalWallis(ranks, column) : spearman(ranks, column);
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    /** With ties allowed for, H is (n - 1) times the strength, and is referred to the chi-squared distribution. */
    private static RankTest kruskalWallis(double[] ranks, Covariate column) {
        int groups = column.levels().size();
        double[] sums = new double[groups];
        int[] sizes = new int[groups];
        int[] codes = column.codes();
        for (int i = 0; i < ranks.length; i++) {
            if (codes[i] >= 0) {
                sums[codes[i]] += ranks[i];
                sizes[codes[i]]++;
            }
        }
        double between = 0;
        int highest = 0;
        int lowest = 0;
        for (int group = 0; group < groups; group++) {
            double mean = sums[group] / sizes[group];
            between += mean * sums[group];
            highest = mean > sums[highest] / sizes[highest] ? group : highest;
            lowest = mean < sums[lowest] / sizes[lowest] ? group : lowest;
        }
        double strength = Math.min(1, between / dot(ranks, ranks));
        double p = Gamma.regularizedGammaQ((groups - 1) / 2.0, (column.known() - 1) * strength / 2);
        String top = column.levels().get(highest);
        if (groups > 2) {
            return new RankTest(
                    strength,
                    p,
                    say("highest in “%s”, lowest in “%s”", top, column.levels().get(lowest)));
        }
        double auc = 0.5 + sums[highest] / ((double) sizes[0] * sizes[1]);
        return new RankTest(strength, p, say("higher in “%s” (AUC %s)", top, fixed(auc, 2)));
    }

    /** Student's t on n - 2 degrees of freedom, but no less than the 2 / n! of a perfect order. */
    private static RankTest spearman(double[] ranks, Covariate column) {
        double[] other = Ranks.centred(column.codes(), column.codes());
        double rho = dot(ranks, other) / Math.sqrt(dot(ranks, ranks) * dot(other, other));
        double strength = Math.min(1, rho * rho);
        double p = strength == 0 ? 1 : Beta.regularizedBeta(1 - strength, (column.known() - 2) / 2.0, 0.5);
        double least = 2 * Math.exp(-Gamma.logGamma(column.known() + 1.0));
        String direction = say("%s with it (ρ = %s)", rho < 0 ? "falls" : "rises", fixed(rho, 2));
        return new RankTest(strength, Math.max(p, least), direction);
    }
}
