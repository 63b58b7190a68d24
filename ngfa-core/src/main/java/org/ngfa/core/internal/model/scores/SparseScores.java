package org.ngfa.core.internal.model.scores;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;

/**
 * A score is a baseline, plus N(0, σ²) in a share π of the samples. The baseline is learned because centring the features
 * moves it off zero. The state is π, σ² and the baseline, found by EM, and then each sample's probability of taking part.
 */
final class SparseScores extends CoupledScores {
    private static final int PARAMETERS = 3;
    private static final int STEPS = 2;

    private final int samples;

    SparseScores(int samples) {
        this.samples = samples;
    }

    @Override
    public Series start() {
        return Series.generate(PARAMETERS + samples, i -> i == 2 ? 0 : i == 1 ? 1 : 0.9);
    }

    /** A narrow spike is not drawn to a baseline far away, so a dense factor also tries one at its median. */
    @Override
    Learned infer(Series state, Block block) {
        Mixture best = new Mixture(block, state.get(0), state.get(1), state.get(2)).improved();
        if (best.share > 0.5) {
            Mixture other = new Mixture(block, 0.5, 2 * best.variance, median(block)).improved();
            best = other.evidence > best.evidence ? other : best;
        }
        double[] next = Arrays.copyOf(new double[] {best.share, best.variance, best.baseline}, PARAMETERS + samples);
        for (int n = 0; n < samples; n++) {
            double chance = best.chances[n];
            double mean = best.slabMean(n);
            block.means()[n] = best.baseline + chance * mean;
            block.variances()[n] = chance * (best.slabVariance(n) + (1 - chance) * mean * mean);
            next[PARAMETERS + n] = chance;
        }
        // Schwarz's charge for the two parameters that standard normal scores lack.
        return new Learned(Series.of(next), best.evidence - Math.log(samples));
    }

    @Override
    public Attributes describe(List<Series> states, Series multipliers) {
        Matrix chances =
                Matrix.generate(samples, states.size(), (n, k) -> states.get(k).get(PARAMETERS + n));
        Series shares = Series.generate(
                states.size(), k -> Arrays.stream(chances.column(k)).sum() / samples);
        return Attributes.NONE
                .with("by-factor", Attributes.NONE.with("sample_share", shares))
                .with("by-sample", Attributes.NONE.with("by-factor", Attributes.NONE.with("inclusion", chances)));
    }

    private static double median(Block block) {
        double[] estimates = IntStream.range(0, block.size())
                .filter(n -> block.precisions()[n] > 0)
                .mapToDouble(n -> block.shifts()[n] / block.precisions()[n])
                .sorted()
                .toArray();
        return estimates.length == 0 ? 0 : estimates[estimates.length / 2];
    }

    /** The exact posterior under given parameters. */
    private static final class Mixture {
        final Block block;
        final double share;
        final double variance;
        final double baseline;
        final double[] chances;
        double evidence;

        Mixture(Block block, double share, double variance, double baseline) {
            this.block = block;
            this.share = share;
            this.variance = variance;
            this.baseline = baseline;
            this.chances = new double[block.size()];
            for (int n = 0; n < chances.length; n++) {
                double mean = slabMean(n);
                double exponent = mean * mean / (2 * slabVariance(n));
                double slab = share * Math.sqrt(slabVariance(n) / variance);
                double both = slab + (1 - share) * Math.exp(-exponent);
                chances[n] = slab / both;
                evidence += exponent
                        + Math.log(both)
                        + baseline * (block.shifts()[n] - block.precisions()[n] * baseline / 2);
            }
        }

        double slabVariance(int n) {
            return variance / (1 + variance * block.precisions()[n]);
        }

        double slabMean(int n) {
            return slabVariance(n) * (block.shifts()[n] - block.precisions()[n] * baseline);
        }

        Mixture improved() {
            Mixture mixture = this;
            for (int step = 0; step < STEPS; step++) {
                mixture = mixture.step();
            }
            return mixture;
        }

        /** One pseudo-observation keeps each parameter from the end of its range. */
        private Mixture step() {
            double count = 1;
            double squares = 1;
            double precision = 1;
            double shift = 0;
            for (int n = 0; n < chances.length; n++) {
                double weight = 1 - chances[n] + chances[n] * slabVariance(n) / variance;
                count += chances[n];
                squares += chances[n] * (slabMean(n) * slabMean(n) + slabVariance(n));
                precision += weight * block.precisions()[n];
                shift += weight * block.shifts()[n];
            }
            return new Mixture(block, count / (chances.length + 2), squares / count, shift / precision);
        }
    }
}
