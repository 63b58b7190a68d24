package org.ngfa.core.internal.inference.gibbs.move;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.model.Coefficient;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.numerics.Draws;

/**
 * Goes through one view's features in order. With π integrated out each draw depends on the counts that the last one
 * left, so only the products, and different views, can run at the same time.
 */
final class FeatureScan {
    private final ModelOnData model;
    private final int index;
    private final ColumnPrior prior;
    private final ViewState view;
    private final ViewWeights weights;
    private final RandomGenerator random;
    private final int factors;

    /** One for each factor, or none if the inclusion prior does not govern the view. */
    private final List<InclusionUrn> urns = new ArrayList<>();

    private final LineResidual residual;
    private final Map<Integer, Strip> early = new HashMap<>();
    private int next;

    FeatureScan(ModelOnData model, ChainState state, int index, RandomGenerator random) {
        this.model = model;
        this.index = index;
        this.prior = model.loadings().get(index);
        this.view = state.views.get(index);
        this.weights = new ViewWeights(model, state, index);
        this.random = random;
        this.factors = state.factors;
        this.residual = new LineResidual(state.width());
        for (int k = 0; k < factors; k++) {
            int ones = view.support(k).length;
            model.rate(state.belief, index, k)
                    .ifPresent(rate -> urns.add(new InclusionUrn(rate, ones, view.features())));
        }
        view.states.redraw(factors, prior, view::column, random);
    }

    /** Takes strips in any order; one that comes before its turn is kept until then. */
    synchronized void accept(Strip arrived) {
        early.put(arrived.from(), arrived);
        for (Strip strip = early.remove(next); strip != null; strip = early.remove(next)) {
            for (; next < strip.to(); next++) {
                draw(strip, next);
            }
        }
    }

    private void draw(Strip strip, int feature) {
        int width = factors + model.fixed().count();
        double precision = weights.ofFeature(feature);
        residual.load(strip, feature, view.loadings, feature * width);
        for (int k = 0; k < factors; k++) {
            residual.set(k, drawLoading(feature, k, precision));
        }
        for (int column = factors; column < width; column++) {
            double ofPrior = model.fixed().loadingPrecision(index, column - factors);
            if (ofPrior > 0) {
                residual.set(
                        column,
                        Draws.gaussian(
                                random,
                                ofPrior + precision * residual.precision(column),
                                precision * residual.shift(column)));
            }
        }
        residual.store(view.loadings, feature * width);
        if (model.isGaussian(index) && model.gaussian(index).variesByFeature()) {
            GaussianLikelihood gaussian = model.gaussian(index);
            double squares = residual.squaredError(strip, feature) + gaussian.floor() * residual.precision(width - 1);
            view.byFeature[feature] =
                    gaussian.noise().draw(model.data().views().get(index).observed(feature), squares, random);
        }
    }

    private double drawLoading(int feature, int factor, double precision) {
        double old = residual.get(factor);
        double hurdle = urns.isEmpty() ? 0 : urns.get(factor).hurdle(old, random);
        double loading = prior.draw(
                view.states.get(factor),
                new Coefficient(
                        feature,
                        precision * residual.precision(factor),
                        precision * residual.shift(factor),
                        old,
                        hurdle),
                random);
        if (!urns.isEmpty()) {
            urns.get(factor).add(loading);
        }
        return loading;
    }
}
