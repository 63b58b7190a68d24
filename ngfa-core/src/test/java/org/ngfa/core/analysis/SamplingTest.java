package org.ngfa.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.internal.analysis.calibration.Sharing;
import org.ngfa.core.internal.numerics.special.IndexOrder;
import org.ngfa.core.numerics.FactorMatching;

/** The scheme for very many samples, with its sizes set low so that small data show it. */
class SamplingTest {
    private static final int SAMPLES = 20_000;
    private static final int RARE_EVERY = 1000;
    private static final Settings SAMPLED =
            Settings.defaults().with("refit-samples", 400).with("fit-samples", 10_000);
    private static final Analysis ANALYSIS = new Analysis(new Cvi());

    @Test
    void theFactorsAndScoresAreThoseOfAFitToAllSamples() {
        Planted planted = Planted.draw(List.of("sd-", "s-s"), 6000, new int[] {40, 40}, 2, 0.05, 3);
        FittedModel sampled = ANALYSIS.fit(planted.data(), SAMPLED.with("fit-samples", 2000));
        FittedModel full = ANALYSIS.fit(planted.data(), Settings.defaults().with("resamples", 0));

        assertThat(sampled.samples()).isEqualTo(full.samples());
        assertThat(sampled.factors()).isEqualTo(full.factors()).isEqualTo(3);
        assertThat(planted.worstRecovery(sampled)).isGreaterThan(0.995);
        for (double[] correlations : FactorMatching.correlations(
                full.scores().mean(), sampled.scores().mean())) {
            assertThat(Arrays.stream(correlations).map(Math::abs).max().orElseThrow())
                    .isGreaterThan(0.995);
        }
        assertThat(sampled.views().get(0).observedCells())
                .isEqualTo(full.views().get(0).observedCells());
        assertThat(FactorTrust.of(sampled)).allMatch(factor -> factor.reproducible() == FactorTrust.Reproducible.YES);
        assertThat(Sharing.isTested(sampled)).isTrue();
        assertThat(HeldOut.of(sampled)).hasSize(2);
        assertThat(sampled.diagnostics().statistics())
                .containsEntry("fitted_samples", 2000.0)
                .containsEntry("refit_samples", 400.0);
    }

    @Test
    void aPopulationOfOneInAThousandIsFoundAndStableThoughARandomRefitWouldHoldNoneOfIt() {
        FittedModel model = ANALYSIS.fit(counts(3), SAMPLED.with("likelihood", "counts"));

        assertThat(model.factors()).isEqualTo(3);
        double[] rare = model.scores().mean().column(2);
        assertThat(Arrays.stream(IndexOrder.by(SAMPLES, n -> -rare[n]))
                        .limit(SAMPLES / RARE_EVERY)
                        .filter(n -> n % RARE_EVERY == 0))
                .hasSizeGreaterThan(17);
        assertThat(FactorTrust.of(model).get(2).stability()).isGreaterThan(0.9);
    }

    @Test
    void theSamplesThatFitWorstByChanceMakeNoFactor() {
        assertThat(ANALYSIS.fit(counts(0), SAMPLED.with("likelihood", "counts")).factors())
                .isEqualTo(2);
        FittedModel noise = ANALYSIS.fit(
                Planted.draw(List.of("-", "-"), 6000, new int[] {30, 30}, 1, 0, 4)
                        .data(),
                SAMPLED.with("fit-samples", 2000));
        assertThat(noise.factors()).isZero();
        assertThat(noise.samples()).hasSize(6000);
    }

    @Test
    void neitherThreadsNorAnInterruptionChangeANumber() {
        Dataset data =
                Planted.draw(List.of("sd"), 5000, new int[] {30}, 2, 0, 5).data();
        Settings settings = SAMPLED.with("fit-samples", 1500);
        List<byte[]> states = new ArrayList<>();
        Function<Optional<byte[]>, Checkpoints> from = saved -> new Checkpoints() {
            @Override
            public Optional<byte[]> saved() {
                return saved;
            }

            @Override
            public void offer(Supplier<byte[]> state) {
                states.add(state.get());
            }
        };
        FittedModel unbroken = ANALYSIS.fit(
                data, settings, FitContext.defaults().withThreads(1).withCheckpoints(from.apply(Optional.empty())));

        assertThat(ANALYSIS.fit(
                        data,
                        settings,
                        FitContext.defaults()
                                .withThreads(3)
                                .withCheckpoints(from.apply(Optional.of(states.get(states.size() / 2))))))
                .isEqualTo(unbroken);
    }

    @Test
    void smallRefitsJudgeAFitToAllSamplesWithoutChangingIt() {
        Dataset data =
                Planted.draw(List.of("sd"), 1500, new int[] {30}, 2, 0, 6).data();
        FittedModel judged = ANALYSIS.fit(data, Settings.defaults().with("refit-samples", 200));

        assertThat(judged.scores())
                .isEqualTo(ANALYSIS.fit(data, Settings.defaults().with("resamples", 0))
                        .scores());
        assertThat(FactorTrust.refits(judged)).isEqualTo(5);
    }

    @Test
    void aFitThatCannotBeSampledSaysSo() {
        Dataset data = Planted.draw(List.of("s"), 200, new int[] {10}, 2, 0, 7).data();

        assertThatThrownBy(() -> ANALYSIS.fit(
                        data, Settings.defaults().with("fit-samples", 100).with("scores", "sparse")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'fit-samples' needs");
    }

    /** Two common factors, and one sample in a thousand whose last eight features are raised by so much in their logarithms. */
    private static Dataset counts(double raised) {
        SplittableRandom random = new SplittableRandom(8);
        Matrix scores = Matrix.generate(SAMPLES, 2, (n, k) -> random.nextGaussian());
        return Dataset.of(View.of(
                "rna",
                Matrix.generate(SAMPLES, 64, (n, d) -> {
                            double rate = Math.exp((d < 40 ? (d % 4 < 2 ? 0.6 : -0.6) * scores.get(n, d % 2) : 0)
                                    + (d >= 56 && n % RARE_EVERY == 0 ? raised : 0)
                                    - 0.5);
                            return PoissonSampler.of(random::nextLong, rate).sample();
                        })
                        .toArray()));
    }
}
