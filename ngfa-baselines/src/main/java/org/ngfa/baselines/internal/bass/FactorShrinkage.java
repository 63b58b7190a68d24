package org.ngfa.baselines.internal.bass;

import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.baselines.internal.common.RandomStream;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.core.numerics.Vectors;

/**
 * The upper levels of BASS's prior in one view. A factor is sparse with probability π ~ Beta(1, 1), and otherwise dense,
 * with all its loadings N(0, φ). Above that, φ ~ Gamma(½, τ), τ ~ Gamma(½, η), η ~ Gamma(½, γ) and γ ~ Gamma(½, 1).
 */
final class FactorShrinkage {
    private static final double LEAST_SHARE = 1e-10;
    private static final double FIXED_SPARSENESS = 0.1;

    private final int features;

    /** For each factor: φ, τ, and the probability that it is sparse, which in the sampler is 0 or 1. */
    private double[] scales;

    private double[] scaleRates;
    private double[] sparseness;

    /** η, γ and logit π. */
    private double globalScale = 1;

    private double globalRate = 1;
    private double priorOdds;

    FactorShrinkage(int features, int factors) {
        this.features = features;
        scales = Vectors.filled(factors, 1);
        scaleRates = Vectors.filled(factors, 1);
        // All factors start dense, as in the authors' program.
        sparseness = new double[factors];
    }

    double scale(int factor) {
        return scales[factor];
    }

    boolean isSparse(int factor) {
        return sparseness[factor] > 0.5;
    }

    /** The expected prior precision of a loading whose variance, if sparse, is θ. */
    double precision(int factor, double localVariance) {
        return sparseness[factor] / localVariance + (1 - sparseness[factor]) / scales[factor];
    }

    void draw(LocalShrinkage.Tally tally, RandomStream random) {
        int factors = scales.length;
        for (int k = 0; k < factors; k++) {
            sparseness[k] = random.withLogOdds(sparseOdds(k, tally.logDensity[k], tally.squares[k])) ? 1 : 0;
            double scale = isSparse(k)
                    ? random.gamma((features + 1) / 2.0, tally.rates[k] + scaleRates[k])
                    : random.inverseGaussian((1 - features) / 2.0, 2 * scaleRates[k], tally.squares[k]);
            scales[k] = Math.max(scale, LocalShrinkage.FLOOR);
            scaleRates[k] = random.gamma(1, scales[k] + globalScale);
        }
        globalScale = random.gamma((factors + 1) / 2.0, globalRate + StatUtils.sum(scaleRates));
        globalRate = random.gamma(1, globalScale + 1);
        double sparse = StatUtils.sum(sparseness);
        priorOdds = random.betaLogOdds(1 + sparse, 1 + factors - sparse);
    }

    /** The M-step, and then the E-step of the factors' kinds, which mild shapes hold fixed. */
    void maximise(LocalShrinkage.Tally tally, PriorShapes shapes) {
        int factors = scales.length;
        for (int k = 0; k < factors; k++) {
            double sparse = sparseness[k];
            double order = (sparse * shapes.local - (1 - sparse) / 2) * features + shapes.factor;
            double scale = PriorShapes.mode(
                    order, 2 * (sparse * tally.rates[k] + scaleRates[k]), (1 - sparse) * tally.squares[k]);
            double logOdds = sparseOdds(k, tally.logDensity[k] - scales[k] * tally.rates[k], tally.squares[k]);
            sparseness[k] = shapes == PriorShapes.MILD ? FIXED_SPARSENESS : 1 / (1 + Math.exp(-logOdds));
            scales[k] = Math.max(scale, LocalShrinkage.FLOOR);
            scaleRates[k] = 2 * shapes.factor / (scales[k] + globalScale);
        }
        globalScale = Math.max(
                (factors * shapes.factor + shapes.global) / (globalRate + StatUtils.sum(scaleRates)),
                LocalShrinkage.FLOOR);
        globalRate = 2 * shapes.global / (globalScale + 1);
        double sparse = StatUtils.sum(sparseness);
        priorOdds = Math.log((sparse + LEAST_SHARE) / (factors - sparse + LEAST_SHARE));
    }

    void keep(int[] kept) {
        scales = Vectors.select(scales, kept);
        scaleRates = Vectors.select(scaleRates, kept);
        sparseness = Vectors.select(sparseness, kept);
    }

    void sync(StateFields state) {
        scales = state.sync(scales);
        scaleRates = state.sync(scaleRates);
        sparseness = state.sync(sparseness);
        globalScale = state.sync(globalScale);
        globalRate = state.sync(globalRate);
        priorOdds = state.sync(priorOdds);
    }

    /** Each feature adds √φ / Γ(½)² to the sparse density, and N(λ; 0, φ) to the dense one. */
    private double sparseOdds(int factor, double logDensity, double squares) {
        return priorOdds + logDensity + features * Math.log(scales[factor] / Math.PI) + squares / (2 * scales[factor]);
    }
}
