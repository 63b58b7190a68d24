package org.ngfa.core.internal.inference.gibbs.move;

import java.util.Arrays;
import org.ngfa.core.Series;

/**
 * One view's part of a {@link ChainState}. A loading is exactly 0 where z = 0. The slab's precisions are
 * drawn from their conditional by each move that needs them, and the others integrate them out.
 */
public final class ViewState {
    /** A row for each feature, flat, with the columns of the scores; the last holds the offsets. */
    public final double[] loadings;

    /** An entry's noise precision is its sample's times its feature's. An axis that the model lacks holds ones.
     * Under an entry likelihood, whose passes hold the weights, these are the size factors and the features' parameters. */
    public final double[] bySample;

    public final double[] byFeature;

    final PriorStates states = new PriorStates();

    private final int width;
    private final int[][] support;

    public ViewState(double[] loadings, double[] bySample, double[] byFeature) {
        this.loadings = loadings;
        this.bySample = bySample;
        this.byFeature = byFeature;
        this.width = loadings.length / byFeature.length;
        this.support = new int[width - 1][];
        findSupport();
    }

    public int features() {
        return byFeature.length;
    }

    /** The features whose loading on a factor is not zero. */
    public int[] support(int factor) {
        return support[factor];
    }

    Series column(int factor) {
        return Series.generate(features(), d -> loadings[d * width + factor]);
    }

    /** Σ w² of a factor. */
    public double squares(int factor) {
        double sum = 0;
        for (int d : support[factor]) {
            sum += loadings[d * width + factor] * loadings[d * width + factor];
        }
        return sum;
    }

    /** To be called whenever loadings have been switched on or off. */
    public void findSupport() {
        int[][] found = new int[support.length][16];
        int[] counts = new int[support.length];
        for (int d = 0; d < features(); d++) {
            for (int k = 0; k < counts.length; k++) {
                if (loadings[d * width + k] != 0) {
                    if (counts[k] == found[k].length) {
                        found[k] = Arrays.copyOf(found[k], 4 * counts[k]);
                    }
                    found[k][counts[k]++] = d;
                }
            }
        }
        Arrays.setAll(support, k -> Arrays.copyOf(found[k], counts[k]));
    }
}
