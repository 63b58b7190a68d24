package org.ngfa.io.table.internal.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Least squares of one vector on others, which are added one at a time. It needs only their inner products, and keeps
 * a partial Cholesky factor of them.
 */
final class StepwiseRegression {
    /** A vector with less than this share of its squared length left is explained. */
    private static final double EXPLAINED = 1e-13;

    /** A vector that explains all but this share of the target alone is a multiple of it, as a mean is of a sum. */
    private static final double MULTIPLE = 1e-5;

    private final double[][] products;
    private final int target;
    private final List<double[]> factor = new ArrayList<>();
    private int[] chosen = {};

    /** For each vector, the squared length of what the chosen ones leave of it. */
    private final double[] left;

    /** For each vector, the product of what they leave of it and of the target. */
    private final double[] shared;

    StepwiseRegression(double[][] products, int target) {
        this.products = products;
        this.target = target;
        shared = products[target].clone();
        left = new double[products.length];
        for (int j = 0; j < left.length; j++) {
            boolean multiple = shared[j] * shared[j] > (1 - MULTIPLE) * products[j][j] * shared[target];
            left[j] = multiple && j != target ? 0 : products[j][j];
        }
    }

    /** Adds the vector that explains most with a positive weight, and tells whether there was one. */
    boolean addBest() {
        int best = -1;
        double most = EXPLAINED * products[target][target];
        for (int j = 0; j < left.length; j++) {
            if (shared[j] * Math.abs(shared[j]) > most * left[j]
                    && j != target
                    && left[j] > EXPLAINED * products[j][j]) {
                most = shared[j] * shared[j] / left[j];
                best = j;
            }
        }
        if (best >= 0) {
            add(best);
        }
        return best >= 0;
    }

    /** The vectors in the order in which they were added. */
    int[] chosen() {
        return chosen;
    }

    /** The weight of each chosen vector. */
    double[] weights() {
        double[] weights = new double[chosen.length];
        for (int i = chosen.length - 1; i >= 0; i--) {
            double[] row = factor.get(i);
            double rest = row[target];
            for (int later = i + 1; later < chosen.length; later++) {
                rest -= row[chosen[later]] * weights[later];
            }
            weights[i] = rest / row[chosen[i]];
        }
        return weights;
    }

    private void add(int vector) {
        double[] row = products[vector].clone();
        for (double[] earlier : factor) {
            double overlap = earlier[vector];
            for (int j = 0; j < row.length; j++) {
                row[j] -= overlap * earlier[j];
            }
        }
        double scale = 1 / Math.sqrt(left[vector]);
        double ofTarget = row[target] * scale;
        for (int j = 0; j < row.length; j++) {
            row[j] *= scale;
            left[j] -= row[j] * row[j];
            shared[j] -= row[j] * ofTarget;
        }
        left[vector] = 0;
        factor.add(row);
        chosen = Arrays.copyOf(chosen, chosen.length + 1);
        chosen[chosen.length - 1] = vector;
    }
}
