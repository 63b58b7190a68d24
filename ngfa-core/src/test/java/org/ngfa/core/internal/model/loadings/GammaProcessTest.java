package org.ngfa.core.internal.model.loadings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.engine.Gibbs;
import org.ngfa.core.internal.numerics.algebra.Quadrature;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.Coefficient;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.numerics.Draws;

/** The exact posterior is that of two factors with two loadings each, by quadrature over both τ and every φ. */
class GammaProcessTest {
    private static final double[][] PRECISIONS = {{30, 8}, {20, 12}};
    private static final double[][] SHIFTS = {{40, -5}, {4, -7}};
    private static final GammaProcess PRIOR = new GammaProcess(2, 3, 3, 2);
    private static final List<Quadrature.Node> LOCALS = Quadrature.logOfGamma(1.5, 1.5, 80);

    @Test
    void theBoundIsTheExpectationOfTheLogRatioUnderItsPosterior() {
        Fit fit = fit(1);
        Fit next = fit.swept();
        SplittableRandom random = new SplittableRandom(1);
        SummaryStatistics ratios = new SummaryStatistics();
        for (int draw = 0; draw < 200_000; draw++) {
            ratios.addValue(logRatio(next, random));
        }
        assertThat(next.bound)
                .isCloseTo(
                        ratios.getMean(), within(4 * ratios.getStandardDeviation() / Math.sqrt(ratios.getN()) + 1e-3));
    }

    @Test
    void everySweepRaisesTheElboTowardsTheEvidence() {
        double evidence = Math.log(integral((first, second) -> 1));
        Fit fit = fit(0);
        double before = Double.NEGATIVE_INFINITY;
        for (int sweep = 0; sweep < 20; sweep++) {
            fit = fit.swept();
            assertThat(fit.elbo()).isBetween(before - 1e-9, evidence);
            before = fit.elbo();
        }
        // Treating the ten variables as independent costs a little for each.
        assertThat(before).isGreaterThan(evidence - 10 * 0.15);
    }

    @Test
    void theSamplerHasTheExactPosteriorOfThePrecisions() {
        SplittableRandom random = new SplittableRandom(2);
        List<Series> states = List.of(PRIOR.start(), PRIOR.start());
        double[][] values = new double[2][2];
        double[] logs = new double[2];
        int draws = 200_000;
        for (int draw = 0; draw < draws; draw++) {
            states = PRIOR.drawAcross(
                    List.of(
                            new ColumnPrior.Column(0, states.get(0), Series.of(values[0])),
                            new ColumnPrior.Column(1, states.get(1), Series.of(values[1]))),
                    random);
            for (int k = 0; k < 2; k++) {
                logs[k] += Math.log(states.get(k).get(0)) / draws;
                for (int d = 0; d < 2; d++) {
                    values[k][d] = PRIOR.draw(
                            states.get(k), new Coefficient(d, PRECISIONS[k][d], SHIFTS[k][d], values[k][d], 0), random);
                }
            }
        }
        double total = integral((first, second) -> 1);
        assertThat(logs[0]).isCloseTo(integral((first, second) -> Math.log(first)) / total, within(0.02));
        assertThat(logs[1]).isCloseTo(integral((first, second) -> Math.log(second)) / total, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cvi", "gibbs"})
    void itRecoversFactorsDrawnFromIt(String engine) {
        Planted planted = planted(3);
        Settings settings =
                Settings.defaults().with("loadings", "gamma-process").with("max-factors", 6);
        FittedModel model = engine.equals("cvi")
                ? new Cvi().fit(planted.data(), settings, FitContext.defaults())
                : new Gibbs()
                        .fit(
                                planted.data(),
                                settings.with("max-iterations", 100).with("chains", 1),
                                FitContext.defaults());
        assertThat(planted.worstRecovery(model)).isGreaterThan(0.9);
        assertThat(model.views().get(0).varianceExplained().stream().filter(share -> share > 0.005))
                .hasSize(3);
    }

    @Test
    void itFindsNoFactorInNoise() {
        Dataset noise = Planted.draw(List.of("-"), 80, new int[] {60}, 1, 0, 4).data();
        assertThat(new Cvi()
                        .fit(noise, Settings.defaults().with("loadings", "gamma-process"), FitContext.defaults())
                        .factors())
                .isZero();
    }

    /** Precisions of 1, 3 and 9, which are the prior's mean ratios. */
    private static Planted planted(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] scores =
                Matrix.generate(200, 3, (n, k) -> random.nextGaussian()).toArray();
        double[][] loadings = Matrix.generate(
                        3,
                        200,
                        (k, d) -> random.nextGaussian() / Math.sqrt(Math.pow(3, k) * Draws.gamma(random, 1.5, 1.5)))
                .toArray();
        double[][] values = Matrix.generate(
                        200,
                        200,
                        (n, d) -> random.nextGaussian()
                                + IntStream.range(0, 3)
                                        .mapToDouble(k -> scores[n][k] * loadings[k][d])
                                        .sum())
                .toArray();
        return new Planted(Dataset.of(View.of("view", values)), scores, List.<double[][]>of(loadings));
    }

    /** log p − log q at one draw from q, in which each φ has its best gamma distribution. */
    private static double logRatio(Fit fit, RandomGenerator random) {
        double sum = 0;
        double before = 1;
        for (int k = 0; k < 2; k++) {
            double shape = k == 0 ? 2 : 3;
            double mean = fit.states.get(k).get(0);
            double tau = Draws.gamma(random, shape + 1, (shape + 1) / mean);
            sum += logGamma(tau, shape, 1 / before) - logGamma(tau, shape + 1, (shape + 1) / mean);
            before = tau;
            Block block = fit.blocks.get(k);
            for (int d = 0; d < 2; d++) {
                double variance = block.variances()[d];
                double rate = 2 * fit.earlier.get(k).get(0) / (1 / variance - PRECISIONS[k][d]);
                double local = Draws.gamma(random, 2, rate);
                double step = random.nextGaussian();
                double value = block.means()[d] + step * Math.sqrt(variance);
                sum += logGamma(local, 1.5, 1.5)
                        - logGamma(local, 2, rate)
                        + (Math.log(local * tau * variance) - local * tau * value * value + step * step) / 2;
            }
        }
        return sum;
    }

    private static double logGamma(double x, double shape, double rate) {
        return shape * Math.log(rate * x) - Math.log(x) - rate * x - Gamma.logGamma(shape);
    }

    /** Of a function of the two τ, times their prior and the evidence of the data given them. */
    private static double integral(DoubleBinaryOperator function) {
        List<Quadrature.Node> ratios = Quadrature.logOfGamma(3, 1, 60);
        return Quadrature.sum(
                Quadrature.logOfGamma(2, 1, 60),
                first -> evidence(0, Math.exp(first))
                        * Quadrature.sum(
                                ratios,
                                ratio -> evidence(1, Math.exp(first + ratio))
                                        * function.applyAsDouble(Math.exp(first), Math.exp(first + ratio))));
    }

    private static double evidence(int factor, double tau) {
        double product = 1;
        for (int d = 0; d < 2; d++) {
            double p = PRECISIONS[factor][d];
            double b = SHIFTS[factor][d];
            product *= Quadrature.sum(
                    LOCALS,
                    local -> Math.exp(b * b / (p + tau * Math.exp(local)) / 2)
                            / Math.sqrt(1 + p / (tau * Math.exp(local))));
        }
        return product;
    }

    private static Fit fit(int sweeps) {
        List<Block> blocks = List.of(new Block(0, 2), new Block(0, 2));
        for (int k = 0; k < 2; k++) {
            System.arraycopy(PRECISIONS[k], 0, blocks.get(k).precisions(), 0, 2);
            System.arraycopy(SHIFTS[k], 0, blocks.get(k).shifts(), 0, 2);
        }
        Fit fit = new Fit(blocks, List.of(), List.of(PRIOR.start(), PRIOR.start()), 0);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            fit = fit.swept();
        }
        return fit;
    }

    private record Fit(List<Block> blocks, List<Series> earlier, List<Series> states, double bound) {
        Fit swept() {
            List<ColumnPrior.Learned> learned = PRIOR.learnAcross(IntStream.range(0, 2)
                    .mapToObj(k -> new ColumnPrior.Column(
                            k, states.get(k), PRIOR.update(states.get(k), blocks.get(k), Spike.NONE)))
                    .toList());
            return new Fit(
                    blocks,
                    states,
                    learned.stream().map(ColumnPrior.Learned::state).toList(),
                    learned.stream().mapToDouble(ColumnPrior.Learned::bound).sum());
        }

        double elbo() {
            double sum = bound;
            for (Block block : blocks) {
                for (int d = 0; d < 2; d++) {
                    double mean = block.means()[d];
                    sum += block.shifts()[d] * mean - block.precisions()[d] * (mean * mean + block.variances()[d]) / 2;
                }
            }
            return sum;
        }
    }
}
