package org.ngfa.core;

import java.util.SplittableRandom;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.numerics.Vectors;

/** Negative binomial counts of 160 features, each of which loads on about half of the factors. */
public final class PlantedCounts {
    private PlantedCounts() {}

    public static Dataset draw(int samples, int factors, double strength, double level, double shape) {
        int features = 160;
        SplittableRandom random = new SplittableRandom(1);
        Matrix scores = Matrix.generate(samples, factors, (n, k) -> random.nextGaussian());
        Matrix loadings = Matrix.generate(
                features, factors, (d, k) -> random.nextInt(2) == 0 ? strength * random.nextGaussian() : 0);
        double[] offsets = random.doubles(features, level - 2, level + 2).toArray();
        Matrix counts = Matrix.generate(samples, features, (n, d) -> {
            double rate = Math.exp(offsets[d] + Vectors.dot(scores.row(n), loadings.row(d)))
                    * Draws.gamma(random, shape, shape);
            return rate < 1e-9
                    ? 0
                    : PoissonSampler.of(random::nextLong, Math.min(rate, 1e8)).sample();
        });
        return Dataset.of(View.of("counts", counts.toArray()));
    }
}
