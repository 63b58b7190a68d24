package org.ngfa.core.internal.inference.gibbs.move;

import java.util.random.RandomGenerator;
import org.ngfa.core.internal.model.binding.FixedColumns;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.prior.SlabPrior;

/**
 * Adds t times the scores of a wide factor to those of a narrow one, and takes t times the narrow one's loadings off
 * the wide one's. The likelihood does not change; nor does Z, if the wide factor loads wherever the narrow one does.
 * Given λ, t is Gaussian. The offsets and each covariate count as a factor that loads everywhere.
 */
record ShearMove(SlabPrior slab, FixedColumns fixed) implements GibbsMove {
    @Override
    public void apply(ChainState state, RandomGenerator random) {
        int[] occupied = state.occupied();
        for (int narrow : occupied) {
            for (int wide : occupied) {
                if (wide != narrow && covers(state, wide, narrow)) {
                    shear(state, narrow, wide, random);
                }
            }
            for (int covariate = 0; covariate < fixed.covariates(); covariate++) {
                shear(state, narrow, state.factors + covariate, random);
            }
            if (fixed.learnsAllOffsets()) {
                shear(state, narrow, state.width() - 1, random);
            }
        }
    }

    private static boolean covers(ChainState state, int wide, int narrow) {
        for (ViewState view : state.views) {
            for (int d : view.support(narrow)) {
                if (view.loadings[d * state.width() + wide] == 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private void shear(ChainState state, int narrow, int wide, RandomGenerator random) {
        int width = state.width();
        boolean isFixed = wide >= state.factors;
        double precision = state.scoreProduct(wide, wide);
        double shift = -state.scoreProduct(narrow, wide);
        for (int m = 0; m < state.views.size(); m++) {
            ViewState view = state.views.get(m);
            boolean shared = !isFixed && !slab.perElement() && view.support(narrow).length > 0;
            double lambda = shared
                    ? slab.draw(view.support(wide).length, view.squares(wide), random)
                    : isFixed ? fixed.loadingPrecision(m, wide - state.factors) : Double.NaN;
            for (int d : view.support(narrow)) {
                double ofNarrow = view.loadings[d * width + narrow];
                double ofWide = view.loadings[d * width + wide];
                double weight = isFixed || shared ? lambda : slab.draw(1, ofWide * ofWide, random);
                precision += weight * ofNarrow * ofNarrow;
                shift += weight * ofNarrow * ofWide;
            }
        }
        double t = Draws.gaussian(random, precision, shift);
        for (int row = 0; row < state.scores.length; row += width) {
            state.scores[row + narrow] += t * state.scores[row + wide];
        }
        for (ViewState view : state.views) {
            for (int d : view.support(narrow)) {
                view.loadings[d * width + wide] -= t * view.loadings[d * width + narrow];
            }
        }
    }
}
