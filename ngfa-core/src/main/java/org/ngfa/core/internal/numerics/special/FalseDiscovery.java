package org.ngfa.core.internal.numerics.special;

/** Benjamini and Hochberg's correction for many tests. */
public final class FalseDiscovery {
    private FalseDiscovery() {}

    /** The q-value of each p-value. */
    public static double[] rates(double[] p) {
        int[] order = IndexOrder.by(p.length, i -> p[i]);
        double[] q = new double[p.length];
        double least = 1;
        for (int rank = p.length; rank > 0; rank--) {
            int i = order[rank - 1];
            least = Math.min(least, p[i] * p.length / rank);
            q[i] = least;
        }
        return q;
    }
}
