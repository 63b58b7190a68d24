package org.ngfa.core.internal.inference.variational.ascent;

import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.variational.sweep.Scores;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.numerics.SmallMatrices;

/**
 * A change of the factors' basis: the scores are multiplied by a matrix near the identity and the loadings by its
 * inverse, so the fitted values stay as they are. Without it, strong factors on the same features turn that way for
 * hundreds of sweeps. It serves entry likelihoods, whose sweeps are dear; among the many weak factors of Gaussian fits
 * it gains nothing.
 *
 * @param matrix what the scores are multiplied by; empty for no change
 */
@SuppressWarnings("ArrayRecordComponent")
public record Shear(double[][] matrix) {
    public static final Shear NONE = new Shear(new double[0][]);

    /**
     * Whether a model is sheared: it needs a view under an entry likelihood, and standard normal scores, since other
     * priors resist mixing in ways of their own.
     */
    static boolean suits(ModelOnData model) {
        return model.model().scores().isStandardNormal()
                && !IntStream.range(0, model.loadings().size()).allMatch(model::isGaussian);
    }

    /**
     * Whether a column of a view's loadings is multiplied by the inverse. Any other stays as it is, and so limits the
     * shear.
     */
    static boolean moves(ModelOnData model, int view, ViewLoadings loadings, int column) {
        int fixed = column - loadings.pairs().size();
        return !model.isGaussian(view) && (fixed < 0 || model.fixed().loadingPrecision(view, fixed) > 0);
    }

    VariationalState applyTo(ModelOnData model, VariationalState state) {
        if (matrix.length == 0) {
            return state;
        }
        double[][] inverse = SmallMatrices.invert(matrix).matrix();
        Scores scores = state.scores();
        return state.withScores(scores.withMean(times(scores.mean(), matrix)))
                .withLoadings(IntStream.range(0, state.loadings().size())
                        .mapToObj(m -> follow(model, m, state.loadings().get(m), scores.factors(), inverse))
                        .toList());
    }

    private static ViewLoadings follow(ModelOnData model, int view, ViewLoadings old, int factors, double[][] inverse) {
        int[] columns = old.scoreColumns(factors);
        double[][] own = new double[columns.length][columns.length];
        for (int j = 0; j < columns.length; j++) {
            boolean moves = moves(model, view, old, j);
            for (int k = 0; k < columns.length; k++) {
                own[k][j] = moves ? inverse[columns[j]][columns[k]] : j == k ? 1 : 0;
            }
        }
        return old.with(old.pairs(), times(old.mean(), own));
    }

    private static double[] times(double[] flat, double[][] square) {
        return TallMatrix.of(flat, square.length, KernelChoice.best())
                .times(square, square.length)
                .flat();
    }
}
