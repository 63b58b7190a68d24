package org.ngfa.core.internal.model.standard;

import java.util.random.RandomGenerator;
import org.ngfa.core.Series;
import org.ngfa.core.likelihood.Elementwise;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.Coefficient;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.prior.SlabPrior;

/**
 * The slab of one view: the distribution w ~ N(0, 1/λ) of the loadings that are not zero. Equations are cited from Yang
 * and Koeppl (2018). The variational state is the number of values that a shared λ governs and their Σ E[w²]; the
 * sampler's is λ itself. A loading's own λ is found from its moments instead.
 *
 * @param slab the prior on λ
 * @param features the view's kept features
 * @param coupled whether q(w, λ) is conditional on z (Titsias and Lázaro-Gredilla 2011), rather than independent of it
 */
public record GaussianSlab(SlabPrior slab, int features, boolean coupled) implements ColumnPrior {
    private static final double LOG2_E = 1 / Math.log(2);

    @Override
    public Series start() {
        return Series.of(features / 2.0, features / 2.0);
    }

    /**
     * Updates each loading's variance v (15) and mean μ (16), and gives the spike the data's term of its inclusion ρ
     * (8). The factorised posterior is the paper's: v = 1/(E[λ] + ρp) and μ = v·ρb. The coupled one has 1 for ρ there,
     * and adds the slab's prior and entropy to (8).
     */
    @Override
    public Series update(Series state, Block block, Spike spike) {
        boolean own = slab.perElement();
        double shared = own ? 0 : slab.mean(state.get(0), state.get(1));
        double logShared = own ? 0 : slab.meanLog(state.get(0), state.get(1));
        double[] means = block.means();
        double[] variances = block.variances();

        double[] evidence = new double[means.length];
        for (int i = 0; i < means.length; i++) {
            double p = block.precisions()[i];
            double b = block.shifts()[i];
            double inclusion = block.inclusions()[i];
            double precision = own ? slab.mean(1, (means[i] * means[i] + variances[i]) / inclusion) : shared;
            double exposure = coupled ? 1 : inclusion;
            variances[i] = 1 / (precision + exposure * p);
            means[i] = variances[i] * exposure * b;
            double square = means[i] * means[i] + variances[i];
            evidence[i] = means[i] * b - p * square / 2 + (coupled && !own ? (logShared - precision * square) / 2 : 0);
        }
        double[] bounds = variances.clone();
        Elementwise.log(bounds, bounds.length);
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = (bounds[i] + 1) / 2 + (own ? slab.logEvidence(1, means[i] * means[i] + variances[i]) : 0);
            evidence[i] += coupled ? bounds[i] : 0;
        }
        spike.include(block, evidence);
        return mix(block, bounds);
    }

    /** Keeps the sums that give a shared λ its posterior, as (21) does for a loading's own. */
    @Override
    public Learned learn(Series state, Series sums) {
        double shared = slab.perElement() ? 0 : slab.logEvidence(sums.get(0), sums.get(1));
        return new Learned(Series.of(sums.get(0), sums.get(1)), sums.get(2) + shared);
    }

    /**
     * The share of the bound of a factor that is switched off in the view. The coupled posterior leaves its w at the
     * prior, for nothing. The factorised one cannot, and pays the gap between the best q(w)·q(λ) and the prior.
     */
    public double idleElbo() {
        if (coupled) {
            return 0;
        }
        double count = slab.perElement() ? 1 : features;
        double variance = 1;
        for (int round = 0; round < 100; round++) {
            variance = 1 / slab.mean(count, count * variance);
        }
        return features * ((Math.log(variance) + 1) / 2 + slab.logEvidence(count, count * variance) / count);
    }

    @Override
    public Series drawState(Series state, Series values, RandomGenerator random) {
        if (slab.perElement()) {
            return Series.of();
        }
        int ones = 0;
        double squares = 0;
        for (int d = 0; d < values.size(); d++) {
            ones += values.get(d) != 0 ? 1 : 0;
            squares += values.get(d) * values.get(d);
        }
        return Series.of(slab.draw(ones, squares, random));
    }

    /**
     * Draws z and then w. It is (7) with w integrated out: the Bayes factor of z = 1 is √(λv) · exp(b²·v/2), where v =
     * 1/(λ + p).
     */
    @Override
    public double draw(Series state, Coefficient loading, RandomGenerator random) {
        double p = loading.precision();
        double b = loading.shift();
        // Most loadings stay zero under any λ, which a cheap ceiling on the Bayes factor can tell.
        if (atLeastExp(b * b / (2 * p)) <= loading.hurdle()) {
            return 0;
        }
        double old = loading.value();
        double precision = slab.perElement() ? slab.draw(old != 0 ? 1 : 0, old * old, random) : state.get(0);
        double variance = 1 / (precision + p);
        boolean included = Math.sqrt(precision * variance) * Math.exp(b * b * variance / 2) > loading.hurdle();
        return included ? Draws.gaussian(random, precision + p, b) : 0;
    }

    /** Turns the slab's moments into those of g = z·w, and sums the slab's count, squares and bound. */
    private Series mix(Block block, double[] bounds) {
        double count = 0;
        double squares = 0;
        double bound = 0;
        for (int i = 0; i < bounds.length; i++) {
            double inclusion = block.inclusions()[i];
            double mean = block.means()[i];
            double variance = block.variances()[i];
            block.means()[i] = inclusion * mean;
            block.variances()[i] = inclusion * (variance + (1 - inclusion) * mean * mean);
            double weight = coupled ? inclusion : 1;
            count += weight;
            squares += weight * (mean * mean + variance);
            bound += weight * bounds[i];
        }
        return Series.of(count, squares, bound);
    }

    /** A power of two that is at least exp(x) for x ≥ 0, made from its bits; infinite for a large x or NaN. */
    private static double atLeastExp(double x) {
        return x < 700
                ? Double.longBitsToDouble((long) (x * LOG2_E + Double.MAX_EXPONENT + 1) << 52)
                : Double.POSITIVE_INFINITY;
    }
}
