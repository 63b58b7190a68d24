package org.ngfa.core.internal.inference.gibbs.move;

import java.util.random.RandomGenerator;
import org.ngfa.core.prior.SlabPrior;

/**
 * Multiplies a factor's scores by c and divides its loadings by it. The likelihood does not change, so this goes in one
 * stride where the two passes, each held by the other, only creep. It is a Metropolis walk on log c, with λ integrated out.
 */
record ScaleMove(SlabPrior slab) implements GibbsMove {
    private static final int PROPOSALS = 2;

    @Override
    public void apply(ChainState state, RandomGenerator random) {
        for (int k : state.occupied()) {
            double squares = state.scoreProduct(k, k);
            // About 2.4 standard deviations: the curvature in log c is 2N, and some more for each λ.
            double stride = 1.7 / Math.sqrt(state.samples() + (slab.perElement() ? state.ones(k) / 8.0 : 0));
            double logScale = 0;
            double density = logDensity(state, k, squares, 0);
            for (int proposal = 0; proposal < PROPOSALS; proposal++) {
                double proposed = logScale + stride * random.nextGaussian();
                double proposedDensity = logDensity(state, k, squares, proposed);
                if (proposedDensity - density > -random.nextExponential()) {
                    logScale = proposed;
                    density = proposedDensity;
                }
            }
            rescale(state, k, Math.exp(logScale));
        }
    }

    /** The log prior of the rescaled factor, with the Jacobian c^(N − n) of N scores and n loadings. */
    private double logDensity(ChainState state, int factor, double scoreSquares, double logScale) {
        double shrink = Math.exp(-2 * logScale);
        double sum = (state.samples() - state.ones(factor)) * logScale - scoreSquares / (2 * shrink);
        for (ViewState view : state.views) {
            if (slab.perElement()) {
                for (int d : view.support(factor)) {
                    double loading = view.loadings[d * state.width() + factor];
                    sum += slab.logEvidence(1, shrink * loading * loading);
                }
            } else if (view.support(factor).length > 0) {
                sum += slab.logEvidence(view.support(factor).length, shrink * view.squares(factor));
            }
        }
        return sum;
    }

    static void rescale(ChainState state, int factor, double scale) {
        for (int at = factor; at < state.scores.length; at += state.width()) {
            state.scores[at] *= scale;
        }
        for (ViewState view : state.views) {
            for (int d : view.support(factor)) {
                view.loadings[d * state.width() + factor] /= scale;
            }
        }
    }
}
