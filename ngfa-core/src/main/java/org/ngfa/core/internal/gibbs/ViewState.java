package org.ngfa.core.internal.gibbs;

import java.util.Arrays;

/**
 * One view's part of a {@link State}. A loading is exactly 0 where z = 0. The slab's precisions are not kept: a move
 * that needs one draws it from its conditional, and the others integrate it out.
 */
final class ViewState {
    /** Feature × (factors + 1), flat, with the offsets in the last column. */
    final double[] loadings;

    /** A cell's noise precision is its sample's times its feature's. An axis that the model lacks holds ones. */
    final double[] bySample;

    final double[] byFeature;

    private final int width;
    private final int[][] support;

    ViewState(double[] loadings, double[] bySample, double[] byFeature) {
        this.loadings = loadings;
        this.bySample = bySample;
        this.byFeature = byFeature;
        this.width = loadings.length / byFeature.length;
        this.support = new int[width - 1][];
        findSupport();
    }

    int features() {
        return byFeature.length;
    }

    /** The features whose loading on a factor is not zero. */
    int[] support(int factor) {
        return support[factor];
    }

    /** Σ w² of a factor. */
    double squares(int factor) {
        double sum = 0;
        for (int d : support[factor]) {
            sum += loadings[d * width + factor] * loadings[d * width + factor];
        }
        return sum;
    }

    /** To be called whenever loadings have been switched on or off. */
    void findSupport() {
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
