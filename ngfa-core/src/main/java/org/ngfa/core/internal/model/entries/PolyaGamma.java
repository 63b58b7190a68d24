package org.ngfa.core.internal.model.entries;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * Draws PG(b, c) = Σₖ Gamma(b, 1) / (2π²(k − ½)² + c²/2) (Polson, Scott and Windle 2013), for any b above 0. The first
 * terms are drawn, and the rest as one gamma variable of the same mean and variance. So the mean and variance are exact,
 * and the third cumulant is off by less than 0.1% while |c| is below 100.
 */
final class PolyaGamma {
    private static final int LEAST_TERMS = 3;
    private static final int MOST_TERMS = 50;

    private PolyaGamma() {}

    static double draw(double shape, double tilt, RandomGenerator random) {
        return series(shape, tilt, own -> gamma(own, random));
    }

    /** The weighted sum of what {@code gamma} gives for each term's shape. */
    static double series(double shape, double tilt, DoubleUnaryOperator gamma) {
        double c = Math.abs(tilt);
        double tanh = Math.tanh(c / 2);
        boolean small = c < 1e-2;
        double restMean = small ? 0.25 - c * c / 48 : tanh / (2 * c);
        double restVariance = small ? 1.0 / 24 - c * c / 120 : (2 * tanh - c * (1 - tanh * tanh)) / (4 * c * c * c);
        double sum = 0;
        for (int k = 0; k < Math.min(LEAST_TERMS + c / 2, MOST_TERMS); k++) {
            double scale = 1 / (2 * Math.PI * Math.PI * (k + 0.5) * (k + 0.5) + c * c / 2);
            sum += scale * gamma.applyAsDouble(shape);
            restMean -= scale;
            restVariance -= scale * scale;
        }
        return sum + restVariance / restMean * gamma.applyAsDouble(shape * restMean * restMean / restVariance);
    }

    /** A gamma draw of rate 1. */
    static double gamma(double shape, RandomGenerator random) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape, 1)
                .sample();
    }
}
