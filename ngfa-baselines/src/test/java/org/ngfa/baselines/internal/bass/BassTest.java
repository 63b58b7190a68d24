package org.ngfa.baselines.internal.bass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ngfa.baselines.Samples;
import org.ngfa.baselines.internal.common.FitRun;
import org.ngfa.baselines.internal.common.RandomStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.numerics.Vectors;

class BassTest {
    @Test
    void theObjectiveIsTheMarginalLikelihoodInEveryPhase() {
        Dataset data = Dataset.of(Samples.dense(70, 6, 1, 0.7).views().get(0));
        RealMatrix x = Samples.scaled(data, 0);
        FitRun run = new BassRun(Samples.passes(data), 3, new BassRun.Phases(3, 3, 1e-6), 1);
        for (int step = 0; step < 12; step++) {
            double objective = run.step();
            ViewPosterior view = run.posterior().views().get(0);
            RealMatrix w = Samples.real(view.loadings().mean());
            RealMatrix noise = MatrixUtils.createRealDiagonalMatrix(
                    view.noise().featureVariances().toArray());
            var marginal = new MultivariateNormalDistribution(
                    new double[6], w.multiply(w.transpose()).add(noise).getData());
            double exact = IntStream.range(0, 70)
                    .mapToDouble(n -> Math.log(marginal.density(x.getRow(n))))
                    .sum();
            assertThat(objective).isCloseTo(exact, within(1e-8));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theLocalVarianceIsTheModeOfItsConditional(PriorShapes shapes) {
        GammaDistribution prior = new GammaDistribution(shapes.local, 1);
        LocalShrinkage local = new LocalShrinkage(1, 1);
        local.maximise(0, 0, 0.8, 0.3, shapes, new LocalShrinkage.Tally(1));
        double mode = local.variance(0, 0);
        for (double nearby : new double[] {mode * 0.999, mode * 1.001}) {
            assertThat(logNormal(0.8, nearby) + prior.logDensity(nearby))
                    .isLessThan(logNormal(0.8, mode) + prior.logDensity(mode));
        }
    }

    @Test
    void theChanceOfSparsenessFollowsFromTheTwoDensities() {
        double[] loadings = {0.8, -0.1, 0.4};
        LocalShrinkage local = new LocalShrinkage(3, 1);
        LocalShrinkage.Tally tally = new LocalShrinkage.Tally(1);
        double logOdds = 0;
        for (int d = 0; d < 3; d++) {
            local.maximise(d, 0, loadings[d], 1, PriorShapes.HORSESHOE, tally);
            double theta = local.variance(d, 0);
            double delta = 1 / (theta + 1);
            logOdds += logNormal(loadings[d], theta)
                    + logGamma(theta, delta)
                    + logGamma(delta, 1)
                    - logNormal(loadings[d], 1);
        }
        FactorShrinkage upper = new FactorShrinkage(3, 1);
        upper.maximise(tally, PriorShapes.HORSESHOE);
        double dense = upper.precision(0, Double.POSITIVE_INFINITY) * upper.scale(0);
        assertThat(Math.log((1 - dense) / dense)).isCloseTo(logOdds, within(1e-9));
    }

    /** Moments of log x, by quadrature, and the mode; the margin is five standard errors. */
    @ParameterizedTest
    @CsvSource({
        "0, 2, 1e-20",
        "0, 0.01, 0.3",
        "0, 50, 900",
        "-0.5, 1, 1e-6",
        "-49.5, 2, 30",
        "-5000, 0.1, 1e-9",
        "3, 2, 1"
    })
    void generalisedInverseGaussianDrawsHaveTheRightMoments(double order, double a, double b) {
        double[] grid =
                IntStream.range(-40_000, 20_000).mapToDouble(i -> i / 500.0).toArray();
        double[] logs = DoubleStream.of(grid)
                .map(t -> order * t - (a * Math.exp(t) + b * Math.exp(-t)) / 2)
                .toArray();
        double top = DoubleStream.of(logs).max().orElseThrow();
        double[] weights = DoubleStream.of(logs).map(log -> Math.exp(log - top)).toArray();
        MathArrays.scaleInPlace(1 / StatUtils.sum(weights), weights);
        double mean = Vectors.dot(weights, grid);
        double variance = Vectors.dot(
                weights, DoubleStream.of(grid).map(t -> (t - mean) * (t - mean)).toArray());

        RandomStream random = new RandomStream(4);
        int count = 50_000;
        double[] standardised = DoubleStream.generate(() -> Math.log(random.inverseGaussian(order, a, b)))
                .limit(count)
                .map(t -> (t - mean) / Math.sqrt(variance))
                .toArray();
        assertThat(StatUtils.sum(standardised) / count).isCloseTo(0, within(5 / Math.sqrt(count)));
        assertThat(Vectors.dot(standardised, standardised) / count).isCloseTo(1, within(10 / Math.sqrt(count)));

        double mode = PriorShapes.mode(order, a, b);
        assertThat(a * mode - b / mode).isCloseTo(2 * (order - 1), within(1e-8));
    }

    private static double logNormal(double x, double variance) {
        return new NormalDistribution(0, Math.sqrt(variance)).logDensity(x);
    }

    private static double logGamma(double x, double rate) {
        return new GammaDistribution(0.5, 1 / rate).logDensity(x);
    }
}
