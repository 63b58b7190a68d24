package org.ngfa.core.numerics;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * Draws from distributions that {@link RandomGenerator} does not offer, and independent random streams for parallel
 * work.
 */
public final class Draws {
    private Draws() {}

    /** The generator of one block of work, which depends on the seed and the block's indices alone. */
    public static SplittableRandom stream(long seed, long... indices) {
        long mixed = new SplittableRandom(seed).nextLong();
        for (long index : indices) {
            mixed = new SplittableRandom(mixed ^ index).nextLong();
        }
        return new SplittableRandom(mixed);
    }

    /** A draw from the density ∝ exp(shift·θ − precision·θ²/2). */
    public static double gaussian(RandomGenerator random, double precision, double shift) {
        return (shift + Math.sqrt(precision) * random.nextGaussian()) / precision;
    }

    /** A draw from the gamma distribution of this shape and rate. */
    public static double gamma(RandomGenerator random, double shape, double rate) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape, 1)
                        .sample()
                / rate;
    }

    /** The logarithm of a gamma draw of rate 1, which stays finite for shapes whose draws underflow. */
    public static double logGamma(RandomGenerator random, double shape) {
        return Math.log(gamma(random, shape + 1, 1)) - random.nextExponential() / shape;
    }
}
