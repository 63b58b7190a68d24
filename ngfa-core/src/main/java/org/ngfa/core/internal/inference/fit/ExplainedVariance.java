package org.ngfa.core.internal.inference.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.ngfa.core.Matrix;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.numerics.Vectors;

/**
 * The share of each scaled view's observed variance that the covariates explain, and that the factors then add, each alone
 * and all together. It is taken around offsets that leave each feature a mean residual of zero. A fit's own offsets weigh
 * samples by their precision, which biases predictions where the noisy samples lie to one side.
 */
final class ExplainedVariance {
    private final int factors;

    /** The factors, then the covariates, then the constant. */
    private final int width;

    /** For each view: a sum of squares for each factor, one for all together, one for the covariates, and the view's own. */
    private final double[][] sums;

    private final double[][] offsets;

    ExplainedVariance(PreparedData data, Matrix scores, Matrix covariates, List<ViewPosterior> views) {
        factors = scores.columns();
        width = factors + covariates.columns() + 1;
        sums = new double[views.size()][factors + 3];
        offsets = data.views().stream().map(view -> new double[view.size()]).toArray(double[][]::new);
        double[] columns = new double[scores.rows() * width];
        Arrays.setAll(columns, i -> i % width == width - 1 ? 1 : beside(scores, covariates, i / width, i % width));
        List<Operand> operands = Collections.nCopies(views.size(), Operand.of(columns, width, Operand.Wanted.SQUARES));
        for (Map.Entry<Integer, double[]> part : data.products()
                .forFeatures(operands, strip -> Map.entry(strip.view(), measure(strip, views.get(strip.view()))))) {
            Vectors.add(sums[part.getKey()], 1, part.getValue());
        }
    }

    double of(int view, int factor) {
        return Math.min(Math.max(sums[view][factor] / sums[view][factors + 2], 0), 1);
    }

    double offset(int view, int feature) {
        return offsets[view][feature];
    }

    double total(int view) {
        return of(view, factors);
    }

    double ofCovariates(int view) {
        return of(view, factors + 1);
    }

    private double beside(Matrix left, Matrix right, int row, int column) {
        return column < factors ? left.get(row, column) : right.get(row, column - factors);
    }

    private double[] measure(Strip strip, ViewPosterior view) {
        int constant = width - 1;
        double[] part = new double[factors + 3];
        double[] loadings = new double[constant];
        for (int d = strip.from(); d < strip.to(); d++) {
            double[] gram = strip.gram(d);
            double offset = strip.product(d, constant);
            for (int k = 0; k < constant; k++) {
                loadings[k] =
                        beside(view.loadings().mean(), view.parts().effects().mean(), d, k);
                offset -= loadings[k] * gram[k * width + constant];
            }
            offset /= gram[width * width - 1];
            offsets[strip.view()][d] = offset;
            for (int k = 0; k < constant; k++) {
                double ofCovariates = 0;
                for (int c = factors; c < constant; c++) {
                    ofCovariates += loadings[c] * gram[k * width + c];
                }
                double cross =
                        2 * loadings[k] * (strip.product(d, k) - offset * gram[k * width + constant] - ofCovariates);
                if (k >= factors) {
                    part[factors + 1] += cross + loadings[k] * ofCovariates;
                    continue;
                }
                part[k] += cross - loadings[k] * loadings[k] * gram[k * width + k];
                part[factors] += cross;
                for (int j = 0; loadings[k] != 0 && j < factors; j++) {
                    part[factors] -= loadings[k] * loadings[j] * gram[k * width + j];
                }
            }
            part[factors + 2] +=
                    strip.squares(d) + offset * (offset * gram[width * width - 1] - 2 * strip.product(d, constant));
        }
        return part;
    }
}
