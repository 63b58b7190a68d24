package org.ngfa.core.internal.inference.gibbs.move;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;
import org.ngfa.core.Dataset;
import org.ngfa.core.Models;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.model.standard.BuiltInPriors;
import org.ngfa.core.internal.model.standard.ExactInclusion;
import org.ngfa.core.internal.model.standard.GammaNoise;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.HierarchicalBeta;
import org.ngfa.core.internal.numerics.algebra.Quadrature;
import org.ngfa.core.model.Model;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.NoisePrior;

/**
 * One factor, three features and eight samples, with one noise precision and no offsets. The eight values of Z are
 * enumerated, the scores and λ are integrated in closed form, and the loadings, τ, α and β numerically.
 */
final class EnumeratedModel {
    static final int FEATURES = 3;
    private static final int SAMPLES = 8;
    private static final double SHAPE = 2;
    private static final double SLAB_RATE = 1.5;
    private static final double NOISE_RATE = 0.8;
    private static final double PROBABILITY = 0.3;
    private static final HierarchicalBeta PROCESS = new HierarchicalBeta(1, 2, 1);

    private final String inclusion;
    private final boolean perElement;
    private final double[][] cells = new double[SAMPLES][FEATURES];
    private final double[][] scatter = new double[FEATURES][FEATURES];
    private final List<Quadrature.Node> precisions = Quadrature.logOfGamma(SHAPE, NOISE_RATE, 50);

    /** p(X, Z), by the bits of Z. */
    private final double[] joint = new double[1 << FEATURES];

    /** The data are centred and scaled already, so that the engines see them as they are. */
    EnumeratedModel(String inclusion, boolean perElement, long seed) {
        this.inclusion = inclusion;
        this.perElement = perElement;
        RandomGenerator random = new SplittableRandom(seed);
        for (double[] row : cells) {
            double score = random.nextGaussian();
            Arrays.setAll(row, d -> d * score + random.nextGaussian());
        }
        double[] means = new double[FEATURES];
        Arrays.setAll(
                means, d -> Arrays.stream(cells).mapToDouble(row -> row[d]).sum() / SAMPLES);
        Arrays.stream(cells).forEach(row -> Arrays.setAll(row, d -> row[d] - means[d]));
        double scale = Math.sqrt(Arrays.stream(cells)
                        .mapToDouble(row -> MathArrays.linearCombination(row, row))
                        .sum()
                / (SAMPLES * FEATURES));
        Arrays.stream(cells).forEach(row -> Arrays.setAll(row, d -> row[d] / scale));
        for (double[] row : cells) {
            for (int i = 0; i < FEATURES * FEATURES; i++) {
                scatter[i / FEATURES][i % FEATURES] += row[i / FEATURES] * row[i % FEATURES];
            }
        }
        Arrays.setAll(joint, z -> priorOf(Integer.bitCount(z)) * overLoadings(z, new double[FEATURES], 0));
    }

    Dataset data() {
        return Dataset.of(View.of("x", cells));
    }

    Settings settings() {
        Settings shared = Settings.defaults()
                .with("max-factors", 1)
                .with("offsets", false)
                .with("inclusion", inclusion)
                .with("slab", perElement ? "element" : "factor")
                .with("slab-shape", SHAPE)
                .with("slab-rate", SLAB_RATE)
                .with("noise", "view")
                .with("noise-shape", SHAPE)
                .with("noise-rate", NOISE_RATE)
                .with("noise-floor", 1e-12);
        return switch (inclusion) {
            case "fixed" -> shared.with("inclusion-probability", PROBABILITY);
            case "beta-bernoulli" -> shared;
            default -> shared.with("alpha-shape", PROCESS.shape()).with("alpha-rate", PROCESS.rate());
        };
    }

    Model spec() {
        InclusionPrior prior = BuiltInPriors.inclusion().stream()
                .filter(type -> type.name().equals(inclusion))
                .findFirst()
                .orElseThrow()
                .factory()
                .apply(settings());
        return Models.gaussian(
                1,
                prior,
                new GammaSlab(SHAPE, SLAB_RATE, perElement),
                new GammaNoise(SHAPE, NOISE_RATE, NoisePrior.Sharing.VIEW),
                1,
                false,
                0);
    }

    double logEvidence() {
        return Math.log(Arrays.stream(joint).sum());
    }

    double inclusionProbability(int feature) {
        return IntStream.range(0, joint.length)
                        .filter(z -> (z >> feature & 1) == 1)
                        .mapToDouble(z -> joint[z])
                        .sum()
                / Arrays.stream(joint).sum();
    }

    private double priorOf(int ones) {
        return switch (inclusion) {
            case "fixed" -> Math.pow(PROBABILITY, ones) * Math.pow(1 - PROBABILITY, FEATURES - ones);
            case "beta-bernoulli" -> ExactInclusion.urn(1, 1, ones, FEATURES);
            default -> Math.exp(ExactInclusion.logProbability(PROCESS, new int[][] {{ones}}, new int[] {FEATURES}));
        };
    }

    private double overLoadings(int z, double[] loadings, int feature) {
        if (feature == FEATURES) {
            return slab(z, loadings) * likelihood(loadings);
        }
        List<Quadrature.Node> nodes =
                (z >> feature & 1) == 1 ? Quadrature.line(0, 0.5, 6, 25) : List.of(new Quadrature.Node(0, 1));
        return Quadrature.sum(nodes, loading -> {
            loadings[feature] = loading;
            return overLoadings(z, loadings, feature + 1);
        });
    }

    private double slab(int z, double[] loadings) {
        if (!perElement) {
            return student(Integer.bitCount(z), MathArrays.linearCombination(loadings, loadings));
        }
        return IntStream.range(0, FEATURES)
                .mapToDouble(d -> student(z >> d & 1, loadings[d] * loadings[d]))
                .reduce(1, (a, b) -> a * b);
    }

    private static double student(int size, double squares) {
        return Gamma.gamma(SHAPE + size / 2.0)
                / Gamma.gamma(SHAPE)
                * Math.pow(2 * Math.PI * SLAB_RATE, -size / 2.0)
                * Math.pow(1 + squares / (2 * SLAB_RATE), -SHAPE - size / 2.0);
    }

    /** Each sample is N(0, g·gᵀ + I/τ), and the cells' squares sum to their number. */
    private double likelihood(double[] g) {
        double length = MathArrays.linearCombination(g, g);
        double along = IntStream.range(0, FEATURES)
                .mapToDouble(d -> g[d] * MathArrays.linearCombination(scatter[d], g))
                .sum();
        return Quadrature.sum(precisions, logTau -> {
            double tau = Math.exp(logTau);
            double twice = SAMPLES * FEATURES * (logTau - Math.log(2 * Math.PI) - tau)
                    - SAMPLES * Math.log(1 + tau * length)
                    + tau * tau * along / (1 + tau * length);
            return Math.exp(twice / 2);
        });
    }
}
