package org.ngfa.baselines.internal.common;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.Draws;

/**
 * One stream of random numbers. A stream is named by a seed and a position, such as a step and a strip, so no generator
 * is shared between threads and none needs saving in a checkpoint.
 */
public final class RandomStream {
    private final SplittableRandom random;
    private double gammaShape = 1;
    private ContinuousSampler standardGamma;

    public RandomStream(long seed, long... position) {
        random = Draws.stream(seed, position);
        standardGamma = random::nextExponential;
    }

    /** The seed of a part of the work. */
    public static long derive(long seed, long position) {
        return Draws.stream(seed, position).nextLong();
    }

    /** Uniform on (0, 1], so that its logarithm is finite. */
    public double uniform() {
        return 1 - random.nextDouble();
    }

    public double normal() {
        return random.nextGaussian();
    }

    public double[][] normals(int rows, int length) {
        return Matrix.generate(rows, length, (row, i) -> normal()).toArray();
    }

    public RandomGenerator generator() {
        return random;
    }

    public boolean withLogOdds(double logOdds) {
        return uniform() * (1 + Math.exp(-logOdds)) <= 1;
    }

    /** Never 0, where a tiny shape would underflow. A run of draws of one shape shares its sampler. */
    public double gamma(double shape, double rate) {
        if (shape != gammaShape) {
            gammaShape = shape;
            standardGamma = AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape, 1);
        }
        return Math.max(standardGamma.sample() / rate, Double.MIN_NORMAL);
    }

    /** log(π / (1 − π)) for π from a beta distribution. */
    public double betaLogOdds(double successes, double failures) {
        return Math.log(Draws.gamma(random, successes, 1) / Draws.gamma(random, failures, 1));
    }

    /** The generalised inverse Gaussian, with density ∝ x^(order − 1) exp(−(a·x + b/x) / 2) for a, b above 0. */
    public double inverseGaussian(double order, double a, double b) {
        if (order < 0) {
            return 1 / inverseGaussian(-order, b, a);
        }
        double rising = (order + Math.sqrt(order * order + a * b)) / 2;
        return 2 * rising / a * Math.exp(logConcave(order, rising, a * b / (4 * rising)));
    }

    /**
     * Draws t = log(x / mode), whose log density order·t − rising·(eᵗ − 1) − falling·(e⁻ᵗ − 1) is concave with its top
     * at 0. The envelope is flat between two points and follows the chords from the top beyond them.
     */
    private double logConcave(double order, double rising, double falling) {
        double right = reach(rising + falling);
        double left = order > 1 ? right : Math.min(reach(2 * falling), 1.5 / order);
        double rightTop = logDensity(right, order, rising, falling);
        double leftTop = logDensity(-left, order, rising, falling);
        double rightTail = -right / rightTop * Math.exp(rightTop);
        double leftTail = -left / leftTop * Math.exp(leftTop);
        // Most proposals are accepted, unless a parameter is not a finite number.
        for (int tries = 0; tries < 10_000; tries++) {
            double place = uniform() * (left + right + leftTail + rightTail);
            double t = place - left;
            double envelope = 0;
            if (t > right) {
                boolean onRight = t <= right + rightTail;
                double top = onRight ? rightTop : leftTop;
                envelope = top - random.nextExponential();
                t = (onRight ? right : -left) * envelope / top;
            }
            if (envelope - random.nextExponential() <= logDensity(t, order, rising, falling)) {
                return t;
            }
        }
        throw new ArithmeticException("A shrinkage parameter is no longer finite.");
    }

    /** Where curvature·(cosh t − 1) reaches 1. */
    private static double reach(double curvature) {
        double excess = 1 / curvature;
        return Math.log(1 + excess + Math.sqrt(excess) * Math.sqrt(2 + excess));
    }

    private static double logDensity(double t, double order, double rising, double falling) {
        double growth = Math.exp(t);
        return order * t - rising * (growth - 1) - falling * (1 / growth - 1);
    }
}
