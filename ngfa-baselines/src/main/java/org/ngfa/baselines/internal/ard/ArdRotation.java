package org.ngfa.baselines.internal.ard;

import java.util.Arrays;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.prior.GammaPrecision;

/**
 * The linear map of the factors that raises GFA's bound most: loadings become T·W and scores T⁻ᵀ·Z, which leaves the
 * likelihood as it is. With S = E[Z·Zᵀ], Cₘ = E[Wₘ·Wₘᵀ] and q(α) at its optimum, the bound changes as
 *
 * <pre>−½ tr(T⁻ᵀ S T⁻¹) + (ΣDₘ − N) log|det T| − Σₘ Σₖ Dₘ/2 · log(b + ½ (T Cₘ Tᵀ)ₖₖ),</pre>
 *
 * for a gamma prior on α of negligible shape and rate b. It is raised by quasi-Newton steps T ← (I + E)·T. Near the optimum S and the Cₘ are almost diagonal, and the Hessian
 * in E then falls apart into 2 × 2 blocks, one for each pair of factors.
 */
final class ArdRotation {
    private static final int MOST_STEPS = 3;
    private static final int MOST_HALVINGS = 12;
    private static final double LONGEST_STEP = 0.5;
    /** Keeps a block invertible where two factors have the same profile over the views. */
    private static final double DAMPING = 1e-4;

    private final GammaPrecision prior;
    private final int[] features;
    private final double surplus;
    private final int factors;
    private final double[][][] loadingMoments;
    private double[][] scoreMoments;
    private double[][] scoreMap;
    private double logDeterminant;

    ArdRotation(
            double[][] scoreMoments, double[][][] loadingMoments, int samples, int[] features, GammaPrecision prior) {
        this.scoreMoments = scoreMoments;
        this.loadingMoments = loadingMoments.clone();
        this.features = features;
        this.prior = prior;
        surplus = Arrays.stream(features).sum() - (double) samples;
        factors = scoreMoments.length;
        scoreMap = RowMatrices.identity(factors);
    }

    /** Steps until the bound gains less than {@code enough}. A few steps do, as the next iteration carries on. */
    void optimise(double enough) {
        for (int step = 0; step < MOST_STEPS && factors > 0; step++) {
            if (search(direction()) <= enough) {
                return;
            }
        }
    }

    /** T⁻ᵀ. */
    double[][] scoreMap() {
        return scoreMap;
    }

    /** log|det T|. */
    double logDeterminant() {
        return logDeterminant;
    }

    double[][] scoreMoments() {
        return scoreMoments;
    }

    double[][] loadingMoments(int view) {
        return loadingMoments[view];
    }

    private double[][] direction() {
        double[][] slope = Arrays.stream(scoreMoments).map(double[]::clone).toArray(double[][]::new);
        double[][] curvature = new double[factors][factors];
        for (int k = 0; k < factors; k++) {
            slope[k][k] += surplus;
            Arrays.fill(curvature[k], scoreMoments[k][k]);
            for (int m = 0; m < features.length; m++) {
                double[][] moments = loadingMoments[m];
                double precision = prior.mean(features[m], moments[k][k]);
                for (int j = 0; j < factors; j++) {
                    slope[k][j] -= precision * moments[k][j];
                    curvature[k][j] += precision * moments[j][j];
                }
            }
        }
        return solvePairs(slope, curvature);
    }

    private double[][] solvePairs(double[][] slope, double[][] curvature) {
        double[][] direction = new double[factors][factors];
        for (int k = 0; k < factors; k++) {
            direction[k][k] = slope[k][k] / (2 * scoreMoments[k][k]);
            for (int j = 0; j < k; j++) {
                double limit = Math.sqrt(curvature[k][j] * curvature[j][k]) * (1 - DAMPING);
                double coupling = Math.max(-limit, Math.min(limit, scoreMoments[k][k] + scoreMoments[j][j] + surplus));
                double determinant = curvature[k][j] * curvature[j][k] - coupling * coupling;
                direction[k][j] = (curvature[j][k] * slope[k][j] - coupling * slope[j][k]) / determinant;
                direction[j][k] = (curvature[k][j] * slope[j][k] - coupling * slope[k][j]) / determinant;
            }
        }
        return direction;
    }

    /** Takes the longest of ever shorter steps that raises the bound, and returns the gain. */
    private double search(double[][] direction) {
        double largest = 0;
        for (double[] row : direction) {
            largest = Math.max(largest, Math.sqrt(Vectors.dot(row, row)));
        }
        double length = Math.min(1, LONGEST_STEP / largest);
        for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
            double[][] step = RowMatrices.identity(factors);
            RowMatrices.add(step, length, direction);
            double gain = takeIfBetter(step);
            if (gain > 0) {
                return gain;
            }
        }
        return 0;
    }

    private double takeIfBetter(double[][] step) {
        SmallMatrices.Inverse inverse = SmallMatrices.invert(step);
        double[][] back = RowMatrices.transpose(inverse.matrix());
        double[][] halfScores = RowMatrices.times(back, scoreMoments);
        double gain = (RowMatrices.trace(scoreMoments) - RowMatrices.dot(halfScores, back)) / 2
                + surplus * inverse.logDeterminant();
        double[][][] halves = new double[features.length][][];
        for (int m = 0; m < features.length; m++) {
            halves[m] = RowMatrices.times(step, loadingMoments[m]);
            for (int k = 0; k < factors; k++) {
                double before = prior.mean(features[m], loadingMoments[m][k][k]);
                double after = prior.mean(features[m], Vectors.dot(halves[m][k], step[k]));
                gain += features[m] / 2.0 * Math.log(after / before);
            }
        }
        if (gain > 0) {
            scoreMoments = RowMatrices.times(back, RowMatrices.transpose(halfScores));
            for (int m = 0; m < features.length; m++) {
                loadingMoments[m] = RowMatrices.times(step, RowMatrices.transpose(halves[m]));
            }
            scoreMap = RowMatrices.times(back, scoreMap);
            logDeterminant += inverse.logDeterminant();
        }
        return gain;
    }
}
