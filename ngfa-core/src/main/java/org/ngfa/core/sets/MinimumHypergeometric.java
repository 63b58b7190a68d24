package org.ngfa.core.sets;

/**
 * The minimum hypergeometric test (Eden et al. 2007), for sets of one size. A list of features is cut after each of its
 * first ranks, and the statistic is the least hypergeometric tail of the members above a cut. Its p-value is exact for
 * a set drawn at random, and so allows for the choice of the cut.
 */
final class MinimumHypergeometric {
    /** Tails that are equal but for rounding are ties. */
    private static final double TIE = 1 + 1e-9;

    private final int features;
    private final int size;

    /** The chance that the first n ranks hold at least b members, at [n][b]. */
    private final double[][] tails;

    /**
     * @param p the chance of a statistic as small or smaller
     * @param members how many members lie above the best cut
     */
    record Verdict(double p, int members) {}

    /** For sets of {@code size} among {@code features}, and cuts no deeper than {@code deepest}. */
    MinimumHypergeometric(int features, int size, int deepest) {
        this.features = features;
        this.size = size;
        this.tails = new double[deepest + 1][];
        double[] chances = new double[size + 2];
        chances[0] = 1;
        for (int n = 1; n <= deepest; n++) {
            int most = Math.min(n, size);
            advance(chances, n, most);
            tails[n] = new double[most + 2];
            for (int b = most; b >= 0; b--) {
                tails[n][b] = tails[n][b + 1] + chances[b];
            }
        }
    }

    /** Tests a set whose members have these ranks, ascending from 1, among the first {@code depth}. */
    Verdict test(int[] ranks, int depth) {
        int members = 0;
        double least = 1;
        for (int b = 1; b <= ranks.length; b++) {
            if (tails[ranks[b - 1]][b] <= least) {
                least = tails[ranks[b - 1]][b];
                members = b;
            }
        }
        return members == 0
                ? new Verdict(1, 0)
                : new Verdict(Math.max(Double.MIN_NORMAL, Math.min(1, chanceOfReaching(least, depth))), members);
    }

    /** Follows random sets down the list, and adds up those that reach so small a tail as they first do. */
    private double chanceOfReaching(double least, int depth) {
        double[] chances = new double[size + 2];
        chances[0] = 1;
        int most = 0;
        double reached = 0;
        for (int n = 1; n <= depth; n++) {
            most = Math.min(most + 1, size);
            advance(chances, n, most);
            for (; most > 0 && tails[n][most] <= least * TIE; most--) {
                reached += chances[most];
                chances[most] = 0;
            }
        }
        return reached;
    }

    /** From the chances of each number of members in n - 1 ranks, to those in n. */
    private void advance(double[] chances, int n, int most) {
        double left = features - n + 1.0;
        for (int b = most; b > 0; b--) {
            chances[b] = (chances[b] * (left - size + b) + chances[b - 1] * (size - b + 1)) / left;
        }
        chances[0] *= (left - size) / left;
    }
}
