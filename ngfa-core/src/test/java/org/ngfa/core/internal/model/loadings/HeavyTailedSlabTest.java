package org.ngfa.core.internal.model.loadings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.model.Block;
import org.ngfa.core.prior.SlabPrior;

class HeavyTailedSlabTest {
    private static final double LAMBDA = 4;

    /** λ is known, so the posterior is exact and the ELBO is the log evidence. */
    private static final SlabPrior KNOWN = new SlabPrior() {
        @Override
        public boolean perElement() {
            return false;
        }

        @Override
        public double logEvidence(double count, double squares) {
            return (count * Math.log(LAMBDA) - LAMBDA * squares) / 2;
        }
    };

    @ParameterizedTest
    @CsvSource({"10, 0", "10, 4", "3, -20", "40, 600", "0.01, 0.1"})
    void aLoadingHasTheMomentsAndEvidenceOfQuadrature(double precision, double shift) {
        Block block = new Block(0, 1);
        block.precisions()[0] = precision;
        block.shifts()[0] = shift;
        HeavyTailedSlab slab = new HeavyTailedSlab(KNOWN, 1);
        double[] logBayesFactor = new double[1];
        Series sums = slab.update(slab.start(), block, (same, logs) -> {
            logBayesFactor[0] = logs[0];
            same.inclusions()[0] = 0.3;
        });
        double[] moments = new double[3];
        double peak = shift * shift / precision / 2;
        for (double w = -100; w < 100; w += 0.005) {
            double mass = 0.005 * density(w) * Math.exp(shift * w - precision * w * w / 2 - peak);
            for (int power = 0; power < 3; power++) {
                moments[power] += mass * Math.pow(w, power);
            }
        }
        double evidence = Math.log(moments[0]) + peak;
        double mean = block.means()[0];
        double square = mean * mean + block.variances()[0];
        assertThat(logBayesFactor[0]).isCloseTo(evidence, within(1e-5));
        assertThat(mean).isCloseTo(0.3 * moments[1] / moments[0], within(1e-6));
        assertThat(square).isCloseTo(0.3 * moments[2] / moments[0], within(1e-5));
        assertThat(slab.learn(slab.start(), sums).bound() + shift * mean - precision * square / 2)
                .isCloseTo(0.3 * evidence, within(1e-5));
    }

    /** The normal slab takes the width of the few largest, and so asks more evidence of the rest. */
    @Test
    void itRecoversLoadingsDrawnFromItBetterThanTheNormalSlab() {
        SplittableRandom random = new SplittableRandom(1);
        double[] truth = IntStream.range(0, 2000)
                .mapToDouble(d -> d % 2 == 0
                        ? 0
                        : 0.2
                                * random.nextGaussian()
                                * Math.pow(2, Math.min(Math.floor(random.nextExponential() / Math.log(4)), 5)))
                .toArray();
        double[] scores = DoubleStream.generate(random::nextGaussian).limit(60).toArray();
        Dataset data = Dataset.of(View.of(
                "view",
                Matrix.generate(60, truth.length, (n, d) -> scores[n] * truth[d] + random.nextGaussian())
                        .toArray()));
        Planted planted = new Planted(data, new double[1][1], List.<double[][]>of(new double[][] {truth}));
        FittedModel heavy =
                new Cvi().fit(data, Settings.defaults().with("loadings", "heavy-tailed"), FitContext.defaults());
        FittedModel normal = new Cvi().fit(data, Settings.defaults(), FitContext.defaults());
        assertThat(heavy.factors()).isEqualTo(1);
        assertThat(planted.recovery(heavy, 0)).isGreaterThan(Math.max(planted.recovery(normal, 0), 0.9));
        assertThat(included(heavy)).isCloseTo(0.5, within(0.15)).isGreaterThan(included(normal));
    }

    @Test
    void itFindsNoFactorInNoise() {
        Dataset noise = Planted.draw(List.of("-"), 80, new int[] {60}, 1, 0, 4).data();
        assertThat(new Cvi()
                        .fit(noise, Settings.defaults().with("loadings", "heavy-tailed"), FitContext.defaults())
                        .factors())
                .isZero();
    }

    private static double included(FittedModel model) {
        return StatUtils.mean(model.views().get(0).inclusion().column(0));
    }

    private static double density(double w) {
        double sum = 0;
        double weights = 0;
        for (int j = 0; j < 6; j++) {
            double variance = Math.pow(4, j) / LAMBDA;
            sum += Math.pow(4, -j) * Math.exp(-w * w / variance / 2) / Math.sqrt(2 * Math.PI * variance);
            weights += Math.pow(4, -j);
        }
        return sum / weights;
    }
}
