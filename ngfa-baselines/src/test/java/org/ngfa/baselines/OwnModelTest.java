package org.ngfa.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.numerics.Vectors;

/** Each method gets data from its own model, with a shared factor, one for each view, and noise of variance 1. */
class OwnModelTest {
    private static final Settings SETTINGS = Settings.defaults().with("max-factors", 6);

    /** With a faint noise prior, the samplers must find the noise too. */
    private static final Settings CHAIN = SETTINGS.with("max-iterations", 1000).with("noise-confidence", 0.01);

    private final SplittableRandom random = new SplittableRandom(11);

    @Test
    void gfa() {
        recovers(new Gfa(), SETTINGS, random::nextGaussian);
    }

    @Test
    void bibfa() {
        recovers(new Bibfa(), SETTINGS, random::nextGaussian);
    }

    @Test
    void sgfa() {
        recovers(new Sgfa(), CHAIN, this::withItsOwnPrecision);
    }

    /** Its improper prior charges nothing for a factor, so all stay, and several may share a true one. */
    @Test
    void bccaKeepsEveryFactorAndRecoversTheCovariance() {
        List<Matrix> truth = truth(this::withItsOwnPrecision);

        FittedModel model = new Bcca().fit(Samples.from(truth, 200, 1, random), SETTINGS);

        RealMatrix loadings =
                Samples.real(Matrix.generate(80, 3, (d, k) -> truth.get(d / 40).get(d % 40, k)));
        RealMatrix signal = Samples.real(Matrix.generate(
                        80,
                        6,
                        (d, k) -> model.views().get(d / 40).loadings().mean().get(d % 40, k)))
                .multiply(Samples.real(model.scores().mean()).transpose());
        RealMatrix expected = loadings.multiply(loadings.transpose());
        RealMatrix found = signal.multiply(signal.transpose()).scalarMultiply(1.0 / 200);
        assertThat(model.factors()).isEqualTo(6);
        assertThat(found.subtract(expected).getFrobeniusNorm() / expected.getFrobeniusNorm())
                .isLessThan(0.25);
    }

    @Test
    void bccaFromLittleNoiseLeadsWithTheTruth() {
        Settings start = SETTINGS.with("start-noise-precision", 1000).with("start-loading-variance", 1.0 / 6);

        FittedModel model = leadsWithTheTruth(new Bcca(), start, this::withItsOwnPrecision);

        for (FittedView view : model.views()) {
            assertThat(view.varianceExplained().stream().skip(3).sum()).isLessThan(0.05);
        }
    }

    @Test
    void ssgfa() {
        FittedView view = recovers(new Ssgfa(), CHAIN, this::spikeOrSlab).view("v0");
        double expectedOn = StatUtils.sum(Samples.flat(view.inclusion()));
        assertThat(expectedOn).isCloseTo(2 * 40 * 0.3, within(10.0));
    }

    /** A single start ends in a local mode now and then, as it does in the authors' program. */
    @Test
    void bass() {
        FittedView view = recovers(new Bass(), SETTINGS.with("restarts", 3), this::spikeOrSlab)
                .view("v0");
        assertThat(DoubleStream.of(Samples.flat(view.loadings().mean()))
                        .filter(w -> w != 0)
                        .count())
                .isBetween(12L, 34L);
    }

    /** Restarts would hide a start that seldom works. */
    @Test
    void bassMostlyFindsTheCountFromOneStart() {
        long right = IntStream.range(0, 20)
                .mapToObj(draw -> new Bass().fit(Samples.from(truth(this::spikeOrSlab), 200, 1, random), SETTINGS))
                .filter(model -> model.factors() == 3)
                .count();

        assertThat(right).isGreaterThanOrEqualTo(14);
    }

    /** Precisions spread evenly on the log scale, as under p(α) ∝ 1/α. */
    private double withItsOwnPrecision() {
        return random.nextGaussian() * Math.exp(random.nextDouble(-4, 1.5));
    }

    private double spikeOrSlab() {
        return random.nextDouble() < 0.3 ? 2 * random.nextGaussian() : 0;
    }

    private FittedModel recovers(Method method, Settings settings, DoubleSupplier loading) {
        FittedModel model = leadsWithTheTruth(method, settings, loading);
        assertThat(model.factors()).isEqualTo(3);
        return model;
    }

    private FittedModel leadsWithTheTruth(Method method, Settings settings, DoubleSupplier loading) {
        List<Matrix> truth = truth(loading);
        FittedModel model = method.fit(Samples.from(truth, 200, 1, random), settings);
        List<Matrix> found =
                model.views().stream().map(view -> view.loadings().mean()).toList();
        for (int k = 0; k < 3; k++) {
            double[] wanted = joined(truth, k);
            int match = IntStream.range(0, 3)
                    .boxed()
                    .max(Comparator.comparing(j -> cosine(wanted, joined(found, j))))
                    .orElseThrow();
            assertThat(cosine(wanted, joined(found, match))).isGreaterThan(0.97);
            assertThat(length(joined(found, match)) / length(wanted)).isCloseTo(1, within(0.15));
        }
        for (FittedView view : model.views()) {
            assertThat(view.noise().featureVariances().stream().average().orElseThrow())
                    .isCloseTo(1, within(0.1));
        }
        return model;
    }

    private static List<Matrix> truth(DoubleSupplier loading) {
        return List.of(
                Matrix.generate(40, 3, (d, k) -> k == 2 ? 0 : loading.getAsDouble()),
                Matrix.generate(40, 3, (d, k) -> k == 1 ? 0 : loading.getAsDouble()));
    }

    private static double[] joined(List<Matrix> views, int factor) {
        return views.stream()
                .flatMapToDouble(view -> DoubleStream.of(view.column(factor)))
                .toArray();
    }

    private static double cosine(double[] a, double[] b) {
        return Math.abs(Vectors.dot(a, b)) / (length(a) * length(b));
    }

    private static double length(double[] a) {
        return Math.sqrt(Vectors.dot(a, a));
    }
}
