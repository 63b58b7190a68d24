package org.ngfa.core.internal.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.ngfa.core.Matrix;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.inference.ViewPosterior;

/**
 * The share of each scaled view's observed variance that the factors explain, each alone and all together, around
 * offsets that leave each feature a mean residual of zero. A fit's own offsets weigh samples by their precision, which
 * biases predictions where the noisy samples lie to one side.
 */
final class ExplainedVariance {
    private final int factors;

    /** For each view: a sum of squares for each factor, one for all together, and the view's own. */
    private final double[][] sums;

    private final double[][] offsets;

    ExplainedVariance(PreparedData data, Matrix scores, List<ViewPosterior> views) {
        factors = scores.columns();
        sums = new double[views.size()][factors + 2];
        offsets = data.views().stream().map(view -> new double[view.size()]).toArray(double[][]::new);
        int width = factors + 1;
        double[] withConstant = new double[scores.rows() * width];
        Arrays.setAll(withConstant, i -> i % width == factors ? 1 : scores.get(i / width, i % width));
        List<Operand> operands =
                Collections.nCopies(views.size(), Operand.of(withConstant, width, Operand.Wanted.SQUARES));
        for (Map.Entry<Integer, double[]> part : data.products()
                .forFeatures(operands, strip -> Map.entry(strip.view(), measure(strip, views.get(strip.view()))))) {
            double[] total = sums[part.getKey()];
            Arrays.setAll(total, i -> total[i] + part.getValue()[i]);
        }
    }

    double of(int view, int factor) {
        return Math.min(Math.max(sums[view][factor] / sums[view][factors + 1], 0), 1);
    }

    double offset(int view, int feature) {
        return offsets[view][feature];
    }

    double total(int view) {
        return of(view, factors);
    }

    private double[] measure(Strip strip, ViewPosterior view) {
        int width = factors + 1;
        double[] part = new double[factors + 2];
        for (int d = strip.from(); d < strip.to(); d++) {
            double[] gram = strip.gram(d);
            double[] loadings = view.loadings().mean().row(d);
            double offset = strip.product(d, factors);
            for (int k = 0; k < factors; k++) {
                offset -= loadings[k] * gram[k * width + factors];
            }
            offset /= gram[width * width - 1];
            offsets[strip.view()][d] = offset;
            for (int k = 0; k < factors; k++) {
                double cross = 2 * loadings[k] * (strip.product(d, k) - offset * gram[k * width + factors]);
                part[k] += cross - loadings[k] * loadings[k] * gram[k * width + k];
                part[factors] += cross;
                for (int j = 0; loadings[k] != 0 && j < factors; j++) {
                    part[factors] -= loadings[k] * loadings[j] * gram[k * width + j];
                }
            }
            part[factors + 1] +=
                    strip.squares(d) + offset * (offset * gram[width * width - 1] - 2 * strip.product(d, factors));
        }
        return part;
    }
}
