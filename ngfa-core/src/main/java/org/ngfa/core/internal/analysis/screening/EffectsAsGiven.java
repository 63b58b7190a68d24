package org.ngfa.core.internal.analysis.screening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.internal.model.design.LeastSquares;
import org.ngfa.core.numerics.Vectors;

/**
 * Puts back into the covariates' effects what screening took out of a view. An effect is linear in the values, so the
 * regression of the changes is added to it, and their sandwich variance (HC2) to its variance. One wild entry thus moves
 * an effect as far as it widens its interval, and several that go with a covariate are found.
 *
 * @param given the view as it was given
 * @param cleaned the same with wild entries clipped, and outlying samples missing
 */
record EffectsAsGiven(View given, View cleaned, Annotations known) {
    private static final double LEAST_FREEDOM = 1e-6;

    Effects of(Effects screened, FittedView fitted) {
        double[][] rows = screened.rows(given.samples(), known);
        double[][] means = screened.mean(given.name()).toArray();
        double[][] deviations = screened.sd(given.name()).toArray();
        LeastSquares ofAll = new LeastSquares(rows);
        for (int d : changedFeatures()) {
            int[] observed = Vectors.where(rows.length, n -> !Double.isNaN(given.get(n, d)));
            double[] changes = Arrays.stream(observed)
                    .mapToDouble(n -> given.get(n, d)
                            - (Double.isNaN(cleaned.get(n, d))
                                    ? fitted.centres().get(d) + Vectors.dot(rows[n], means[d])
                                    : cleaned.get(n, d)))
                    .toArray();
            add(
                    observed.length == rows.length ? ofAll : LeastSquares.of(rows, observed),
                    changes,
                    means[d],
                    deviations[d]);
        }
        return screened.keptForPrediction(given.name()).with(given.name(), Matrix.of(means), Matrix.of(deviations));
    }

    private int[] changedFeatures() {
        BitSet changed = new BitSet();
        for (int n = 0; n < given.samples().size(); n++) {
            double[] before = given.row(n);
            double[] after = cleaned.row(n);
            IntStream.range(0, before.length)
                    .filter(d -> !Double.isNaN(before[d]) && before[d] != after[d])
                    .forEach(changed::set);
        }
        return changed.stream().toArray();
    }

    private static void add(LeastSquares regression, double[] changes, double[] means, double[] deviations) {
        Vectors.add(means, 1, regression.coefficients(changes));
        double[] residuals = regression.residuals(changes);
        for (int c = 0; c < means.length; c++) {
            double variance = deviations[c] * deviations[c];
            for (int n = 0; n < residuals.length; n++) {
                variance += Math.pow(regression.weight(c, n) * residuals[n], 2)
                        / Math.max(1 - regression.leverage(n), LEAST_FREEDOM);
            }
            deviations[c] = Math.sqrt(variance);
        }
    }
}
