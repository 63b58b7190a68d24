package org.ngfa.baselines.internal.bass;

import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.RandomStream;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.core.numerics.Vectors;

/**
 * The lowest level of BASS's prior in one view: a sparse factor's loading is N(0, θ), with θ ~ Gamma(½, δ) and δ ~
 * Gamma(½, φ), where φ is the factor's own scale. The second parameter of a gamma is its rate.
 */
final class LocalShrinkage {
    /** Keeps variances that EM drives to 0 invertible. */
    static final double FLOOR = 1e-20;

    private final FactorTable variances;
    private final FactorTable rates;

    /** For each factor, the sums over some features that the higher levels need. */
    static final class Tally {
        final double[] squares;
        final double[] rates;

        /** The log density of the loadings and their θ and δ, less the terms in φ alone and in δ·φ. */
        final double[] logDensity;

        Tally(int factors) {
            squares = new double[factors];
            rates = new double[factors];
            logDensity = new double[factors];
        }

        void add(Tally other) {
            Vectors.add(squares, 1, other.squares);
            Vectors.add(rates, 1, other.rates);
            Vectors.add(logDensity, 1, other.logDensity);
        }
    }

    LocalShrinkage(int features, int factors) {
        variances = new FactorTable(features, factors, 1);
        rates = new FactorTable(features, factors, 1);
    }

    /** θ. */
    double variance(int feature, int factor) {
        return variances.get(feature, factor);
    }

    /** Draws θ, which is φ in a dense factor, and then δ. The tallied density has δ integrated out. */
    void draw(int feature, int factor, double loading, boolean sparse, double scale, RandomStream random, Tally tally) {
        double square = Math.max(loading * loading, FLOOR);
        double variance =
                sparse ? Math.max(random.inverseGaussian(0, 2 * rates.get(feature, factor), square), FLOOR) : scale;
        double rate = Math.max(random.gamma(1, variance + scale), FLOOR);
        store(feature, factor, square, variance, rate, tally);
        tally.logDensity[factor] -= Math.log(variance * (variance + scale)) + square / (2 * variance);
    }

    /** The M-step: θ at its conditional mode, and δ at its conditional mean, as its mode is 0. */
    void maximise(int feature, int factor, double loading, double scale, PriorShapes shapes, Tally tally) {
        double square = loading * loading;
        double variance = Math.max(PriorShapes.mode(shapes.local - 0.5, 2 * rates.get(feature, factor), square), FLOOR);
        double rate = 2 * shapes.local / (variance + scale);
        store(feature, factor, square, variance, rate, tally);
        tally.logDensity[factor] -= Math.log(variance) + square / (2 * variance) + variance * rate;
    }

    void keep(int[] kept) {
        variances.keep(kept);
        rates.keep(kept);
    }

    void sync(StateFields state) {
        variances.sync(state);
        rates.sync(state);
    }

    private void store(int feature, int factor, double square, double variance, double rate, Tally tally) {
        variances.set(feature, factor, variance);
        rates.set(feature, factor, rate);
        tally.squares[factor] += square;
        tally.rates[factor] += rate;
    }
}
