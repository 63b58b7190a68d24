package org.ngfa.core.internal.model.loadings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.prior.SlabPrior;
import org.ngfa.core.sets.FeatureSets;

class LoadingPriorsTest {
    private static final double PRECISION = 2;

    /** A slab whose precision is known. */
    private static final SlabPrior SLAB = new SlabPrior() {
        @Override
        public boolean perElement() {
            return false;
        }

        @Override
        public double logEvidence(double count, double squares) {
            return (count * Math.log(PRECISION) - PRECISION * squares) / 2;
        }
    };

    @ParameterizedTest
    @ValueSource(doubles = {-300, -36, -34, -3, 0, 4, 34, 60})
    void theHalfNormalSlabAgreesWithQuadrature(double shift) {
        Block block = new Block(0, 1);
        block.precisions()[0] = 23;
        block.shifts()[0] = shift;
        double[] logBayesFactor = new double[1];
        ColumnPrior prior = new HalfNormalSlab(SLAB, 1);

        Series sums = prior.update(prior.start(), block, (same, evidence) -> {
            logBayesFactor[0] = evidence[0];
            same.inclusions()[0] = 1;
        });

        double[] moments = new double[3];
        double step = 1e-5;
        for (double w = step / 2; w < 5; w += step) {
            double weight =
                    step * Math.sqrt(2 * PRECISION / Math.PI) * Math.exp(shift * w - (23 + PRECISION) * w * w / 2);
            moments[0] += weight;
            moments[1] += weight * w;
            moments[2] += weight * w * w;
        }
        double mean = moments[1] / moments[0];
        double square = moments[2] / moments[0];
        assertThat(logBayesFactor[0]).isCloseTo(Math.log(moments[0]), within(1e-5));
        assertThat(block.means()[0]).isCloseTo(mean, withinPercentage(1e-3));
        assertThat(block.variances()[0]).isCloseTo(square - mean * mean, withinPercentage(1e-2));
        assertThat(prior.learn(prior.start(), sums).bound())
                .isCloseTo(Math.log(moments[0]) - shift * mean + 23 * square / 2, within(1e-5));
    }

    @Test
    void aSetsPosteriorIsCloseToThatByEnumeration() {
        double[] z = {4, -4, 3.5, 3, 5, 4, 1, 0.3, -0.5, 0, 1, 4.5, 0.2, -1, 0.1, 0.4};
        Block block = block(z);
        SetLoadings prior = prior(z.length);

        ColumnPrior.Learned learned = settle(prior, block);

        assertThat(set(prior, learned)).isEqualTo("first");
        double[] ofSigns = IntStream.range(0, 128)
                .mapToDouble(pattern -> signs(z, pattern))
                .toArray();
        double total = 0;
        double[] included = new double[z.length];
        for (int pattern = 0; pattern < 1 << z.length; pattern++) {
            int inside = Integer.bitCount(pattern & 127);
            int outside = Integer.bitCount(pattern >> 7);
            double log = Math.log(ofSigns[pattern & 127])
                    + Beta.logBeta(1 + inside, 8 - inside)
                    - Math.log(2)
                    + Beta.logBeta(SetLoadings.OUTSIDE_ONES + outside, 10 - outside)
                    - Beta.logBeta(SetLoadings.OUTSIDE_ONES, 1);
            for (int d = 0; d < z.length; d++) {
                log += (pattern >> d & 1) * (z[d] * z[d] * 100 / (100 + PRECISION) - Math.log1p(100 / PRECISION)) / 2;
            }
            total += Math.exp(log);
            for (int d = 0; d < z.length; d++) {
                included[d] += (pattern >> d & 1) * Math.exp(log);
            }
        }
        double evidence = learned.bound();
        for (int d = 0; d < z.length; d++) {
            // The posterior takes the two rates as independent of the inclusions, so it is close but not exact.
            assertThat(block.inclusions()[d]).isCloseTo(included[d] / total, within(0.05));
            evidence +=
                    block.shifts()[d] * block.means()[d] - 50 * (Math.pow(block.means()[d], 2) + block.variances()[d]);
        }
        assertThat(evidence).isBetween(Math.log(total) - 0.25, Math.log(total));
    }

    @Test
    void aFactorThatFollowsNoSetTakesOnNone() {
        SetLoadings prior = prior(16);
        Block block = block(new double[] {5, 0, 0, 5, 0, 0, 5, 0, 0, 5, 0, 0, 5, 0, 0, 5});
        assertThat(set(prior, settle(prior, block))).isEmpty();
    }

    @Test
    void aTiltedSlabAgreesWithQuadrature() {
        Block block = block(new double[] {-0.7});
        SlabBlock slab = new SlabBlock(block, SLAB, Series.of(1, 1), false);

        double positive = slab.tilt(0, Math.log(0.9), Math.log(0.1));

        double[] moments = new double[4];
        for (double w = -1 + 5e-6; w < 1; w += 1e-5) {
            double weight = 1e-5
                    * (w > 0 ? 0.9 : 0.1)
                    * Math.sqrt(2 * PRECISION / Math.PI)
                    * Math.exp(-7 * w - (100 + PRECISION) * w * w / 2);
            moments[0] += weight;
            moments[1] += weight * w;
            moments[2] += weight * w * w;
            moments[3] += w > 0 ? weight : 0;
        }
        double mean = moments[1] / moments[0];
        double square = moments[2] / moments[0];
        assertThat(new double[] {slab.logBayesFactors()[0], block.means()[0], block.variances()[0], positive})
                .containsExactly(
                        new double[] {Math.log(moments[0]), mean, square - mean * mean, moments[3] / moments[0]},
                        within(1e-6));
        block.inclusions()[0] = 1;
        double[] sums = new double[SlabBlock.SUMS];
        slab.mix(sums);
        assertThat(SlabBlock.bound(SLAB, Series.of(sums)) + positive * Math.log(0.9) + (1 - positive) * Math.log(0.1))
                .isCloseTo(Math.log(moments[0]) + 7 * mean + 50 * square, within(1e-6));
    }

    /** What the evidence of the included members gains from a share of positive signs that is uniform beforehand. */
    private static double signs(double[] z, int pattern) {
        double[] above = IntStream.range(0, 7)
                .filter(d -> (pattern >> d & 1) == 1)
                .mapToDouble(
                        d -> new NormalDistribution().cumulativeProbability(10 * z[d] / Math.sqrt(100 + PRECISION)))
                .toArray();
        return DoubleStream.iterate(0.0005, q -> q < 1, q -> q + 0.001)
                .map(q -> Arrays.stream(above).reduce(0.001, (product, p) -> product * 2 * (q * p + (1 - q) * (1 - p))))
                .sum();
    }

    private static SetLoadings prior(int size) {
        List<String> features = IntStream.range(0, size).mapToObj(d -> "f" + d).toList();
        FeatureSets sets = FeatureSets.of(Map.of(
                "first", features.subList(0, 7), "second", features.subList(7, 14), "tiny", features.subList(0, 3)));
        return new SetLoadings(new SetsInView(sets, "rna", features), SLAB);
    }

    private static Block block(double[] z) {
        Block block = new Block(0, z.length);
        Arrays.fill(block.precisions(), 100);
        Arrays.setAll(block.shifts(), d -> 10 * z[d]);
        return block;
    }

    private static ColumnPrior.Learned settle(ColumnPrior prior, Block block) {
        ColumnPrior.Learned learned = new ColumnPrior.Learned(prior.start(), 0);
        for (int sweep = 0; sweep < 50; sweep++) {
            learned = prior.learn(learned.state(), prior.update(learned.state(), block, Spike.NONE));
        }
        return learned;
    }

    private static String set(ColumnPrior prior, ColumnPrior.Learned learned) {
        return prior.describe(List.of(learned.state()), Series.of(1))
                .child("by-factor")
                .text("set");
    }
}
