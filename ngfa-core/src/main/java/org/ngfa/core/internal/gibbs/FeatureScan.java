package org.ngfa.core.internal.gibbs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.model.ModelSpec;
import org.ngfa.core.prior.Rate;

/**
 * Goes through one view's features in order. With π integrated out each draw depends on the counts that the last one
 * left, so only the products, and different views, can run at the same time.
 */
final class FeatureScan {
    private final ModelSpec model;
    private final Series observed;
    private final ViewState view;
    private final RandomGenerator random;
    private final SpikeAndSlab[] factors;
    private final Residual residual;
    private final Map<Integer, Strip> early = new HashMap<>();
    private int next;

    FeatureScan(Target target, State state, int index, RandomGenerator random) {
        this.model = target.model();
        this.observed = target.views().get(index).byFeature();
        this.view = state.views.get(index);
        this.random = random;
        this.residual = new Residual(state.width());
        this.factors = new SpikeAndSlab[state.factors];
        List<Rate> rates = state.belief.rates().get(index);
        Arrays.setAll(factors, k -> new SpikeAndSlab(model.slab(), rates.get(k), view, k, random));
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
        int offset = factors.length;
        double precision = view.byFeature[feature];
        residual.load(strip, feature, view.loadings, feature * (offset + 1));
        for (int k = 0; k < factors.length; k++) {
            residual.set(
                    k, factors[k].draw(precision * residual.weight(k), precision * residual.pull(k), residual.get(k)));
        }
        if (model.offsets()) {
            double p = precision * residual.weight(offset);
            residual.set(offset, Residual.gaussian(1 + p, precision * residual.pull(offset), random));
        }
        residual.store(view.loadings, feature * (offset + 1));
        if (model.noiseByFeature()) {
            double squares = residual.squaredError(strip, feature) + model.noiseFloor() * residual.weight(offset);
            view.byFeature[feature] = model.noise().draw(observed.get(feature), squares, random);
        }
    }
}
