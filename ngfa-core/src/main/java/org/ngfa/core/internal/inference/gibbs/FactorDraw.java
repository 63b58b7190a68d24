package org.ngfa.core.internal.inference.gibbs;

import java.util.Arrays;
import org.ngfa.core.internal.inference.gibbs.move.ChainState;
import org.ngfa.core.internal.inference.gibbs.move.ViewState;
import org.ngfa.core.numerics.Vectors;

/**
 * One factor of a draw, or the mean of one over many.
 *
 * @param scores one for each sample
 * @param loadings one for each feature, view after view
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed through this.
record FactorDraw(double[] scores, double[] loadings) {
    /** A factor of the state, its scores less {@code centre} and then scaled to a mean square of 1. */
    static FactorDraw of(ChainState state, int factor, double centre) {
        double[] scores = new double[state.samples()];
        Arrays.setAll(scores, n -> state.scores[n * state.width() + factor] - centre);
        double size = Math.sqrt(Vectors.dot(scores, scores) / scores.length);
        Arrays.setAll(scores, n -> scores[n] / size);
        double[] loadings =
                new double[state.views.stream().mapToInt(ViewState::features).sum()];
        int first = 0;
        for (ViewState view : state.views) {
            for (int d : view.support(factor)) {
                loadings[first + d] = size * view.loadings[d * state.width() + factor];
            }
            first += view.features();
        }
        return new FactorDraw(scores, loadings);
    }

    /** The cosine between the two products scores × loadings. */
    double cosine(FactorDraw other) {
        return Vectors.dot(scores, other.scores) * Vectors.dot(loadings, other.loadings) / (norm() * other.norm());
    }

    /** The Frobenius norm of scores × loadings. */
    double norm() {
        return Math.sqrt(Vectors.dot(scores, scores) * Vectors.dot(loadings, loadings));
    }

    /** Writes the first {@code count} of the scores and then the loadings, times a sign. */
    void copyTo(double[] target, int start, int count, double sign) {
        for (int i = 0; i < count; i++) {
            target[start + i] = sign * (i < scores.length ? scores[i] : loadings[i - scores.length]);
        }
    }
}
