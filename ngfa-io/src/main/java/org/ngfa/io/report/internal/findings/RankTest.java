package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.fixed;
import static org.ngfa.io.report.internal.Words.say;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.ngfa.core.numerics.Vectors;

/**
 * A test of a factor against a metadata column. It works on ranks, since scores often have outliers. The tails come
 * straight from the incomplete beta and gamma functions, because 1 - CDF is 0 for every p below 1e-16.
 *
 * @param samples how many have both a score and a value
 * @param strength the share of the variance of the factor's ranks that the column explains
 * @param p two-sided, not corrected for multiple tests
 * @param direction how the two go together, in words
 */
public record RankTest(int samples, double strength, double p, String direction, Effect effect) {
    /**
     * The size of a link, as {@code associations.csv} has it.
     *
     * @param test the test's name
     * @param size the correlation of the factor's ranks with the column's, or with being in the second of two groups. For more
     *     groups it is the root of the strength, and has no sign.
     * @param extremes the groups with the highest and the lowest scores; none for numbers
     */
    public record Effect(String test, double size, List<String> extremes) {
        Effect by(String other, double newSize) {
            return new Effect(other, newSize, extremes);
        }
    }

    /** Tests a factor that is given as {@link Ranks#codes}. */
    static RankTest of(int[] factor, TestedColumn column) {
        return of(factor, column, column.codes());
    }

    /** The same for other units than the samples, each with its place among the column's levels. */
    static RankTest of(int[] factor, TestedColumn column, int[] codes) {
        int[] samples = Vectors.where(factor.length, i -> factor[i] >= 0 && codes[i] >= 0);
        if (samples.length < TestedColumn.FEWEST_SAMPLES || isConstant(factor, samples) || isConstant(codes, samples)) {
            return new RankTest(samples.length, 0, 1, "", new Effect("none", Double.NaN, List.of()));
        }
        double[] ranks = Ranks.centred(factor, samples);
        return column.isGrouped()
                ? kruskalWallis(ranks, column, codes, samples)
                : spearman(ranks, Ranks.centred(codes, samples), column.name());
    }

    /** The same link, with the p-value of a test that allows for subjects. */
    RankTest bySubject(double other) {
        return new RankTest(
                samples, strength, other, direction, effect.by(effect.test() + " by subject", effect.size()));
    }

    private static boolean isConstant(int[] codes, int[] samples) {
        return IntStream.of(samples).allMatch(sample -> codes[sample] == codes[samples[0]]);
    }

    /** With ties allowed for, H is (n - 1) times the strength, and is referred to the chi-squared distribution. */
    private static RankTest kruskalWallis(double[] ranks, TestedColumn column, int[] codes, int[] samples) {
        double[] sums = new double[column.levels().size()];
        int[] sizes = new int[sums.length];
        for (int i = 0; i < ranks.length; i++) {
            sums[codes[samples[i]]] += ranks[i];
            sizes[codes[samples[i]]]++;
        }
        int[] groups = Vectors.where(sizes.length, group -> sizes[group] > 0);
        double between = 0;
        int highest = groups[0];
        int lowest = groups[1];
        for (int group : groups) {
            double mean = sums[group] / sizes[group];
            between += mean * sums[group];
            highest = mean > sums[highest] / sizes[highest] ? group : highest;
            lowest = mean < sums[lowest] / sizes[lowest] ? group : lowest;
        }
        double strength = Math.min(1, between / Vectors.dot(ranks, ranks));
        double p = Gamma.regularizedGammaQ((groups.length - 1) / 2.0, (ranks.length - 1) * strength / 2);
        String top = column.levels().get(highest);
        double auc = 0.5 + sums[highest] / ((double) sizes[highest] * sizes[lowest]);
        String direction = groups.length == 2
                ? say("higher in “%s” (AUC %s)", top, fixed(auc, 2))
                : say("highest in “%s”, lowest in “%s”", top, column.levels().get(lowest));
        double sign = groups.length == 2 && highest < lowest ? -1 : 1;
        return new RankTest(
                ranks.length,
                strength,
                p,
                direction,
                new Effect(
                        "kruskal-wallis",
                        sign * Math.sqrt(strength),
                        List.of(top, column.levels().get(lowest))));
    }

    /** Student's t on n - 2 degrees of freedom, but no less than the 2 / n! of a perfect order. */
    private static RankTest spearman(double[] ranks, double[] other, String column) {
        double rho = Vectors.dot(ranks, other) / Math.sqrt(Vectors.dot(ranks, ranks) * Vectors.dot(other, other));
        double strength = Math.min(1, rho * rho);
        double p = Beta.regularizedBeta(1 - strength, (ranks.length - 2) / 2.0, 0.5);
        double least = 2 * Math.exp(-Gamma.logGamma(ranks.length + 1.0));
        return new RankTest(
                ranks.length, strength, Math.max(p, least), trend(rho, column), new Effect("spearman", rho, List.of()));
    }

    static String trend(double rho, String column) {
        return say("%s with %s (ρ = %s)", rho < 0 ? "falls" : "rises", column, fixed(rho, 2));
    }
}
