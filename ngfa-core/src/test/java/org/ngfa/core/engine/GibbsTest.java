package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Attributes;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;

class GibbsTest {
    private static final Settings SHORT =
            Settings.defaults().with("max-iterations", 200).with("chains", 2).with("thinning", 2);
    private static final FitContext CONTEXT = FitContext.defaults().withThreads(1);
    private static final int SAMPLES = 70;

    /** Factor k loads with 3 on every fifth feature from k; the noise has variance 1, and the centres are 10. */
    private static Dataset planted(int factors, double missing) {
        RandomGenerator random = new SplittableRandom(1);
        Matrix scores = Matrix.generate(SAMPLES, 5, (n, k) -> k < factors ? random.nextGaussian() : 0);
        return Dataset.of(IntStream.of(140, 20)
                .mapToObj(features -> View.of(
                        "of " + features,
                        Matrix.generate(
                                        SAMPLES,
                                        features,
                                        (n, d) -> random.nextDouble() < missing
                                                ? Double.NaN
                                                : 10 + 3 * scores.get(n, d % 5) + random.nextGaussian())
                                .toArray()))
                .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "hierarchical-beta, factor, sample, 0",
        "hierarchical-beta, element, feature, 0.3",
        "beta-bernoulli, factor, view, 0.3",
        "fixed, element, sample, 0"
    })
    void findsThePlantedLoadingsAndNoise(String inclusion, String slab, String noise, double missing) {
        FittedModel model = new Gibbs()
                .fit(
                        planted(3, missing),
                        SHORT.with("inclusion", inclusion).with("slab", slab).with("noise", noise),
                        CONTEXT);

        assertThat(model.factors()).isEqualTo(3);
        FittedView view = model.views().get(0);
        for (int d = 0; d < view.features().size(); d++) {
            double largest = Arrays.stream(view.loadings().mean().row(d))
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
            assertThat(largest).isCloseTo(d % 5 < 3 ? 3 : 0, within(1.0));
            assertThat(view.centres().get(d)).isCloseTo(10, within(1.5));
        }
        assertThat(Arrays.stream(view.inclusion().toArray())
                        .flatMapToDouble(Arrays::stream)
                        .filter(chance -> chance > 0.9)
                        .count())
                .isBetween(84L, 87L);
        assertThat(view.noise().featureVariances().stream().average().orElseThrow())
                .isCloseTo(1, within(0.1));
    }

    @Test
    void chainsThatAgreeBringNoWarning() {
        Diagnostics diagnostics = new Gibbs()
                .fit(planted(3, 0), SHORT.with("max-iterations", 400), CONTEXT)
                .diagnostics();
        assertThat(diagnostics.warnings()).isEmpty();
        assertThat(diagnostics.converged()).isTrue();
        assertThat(diagnostics.statistics())
                .containsEntry("draws", 200.0)
                .containsEntry("factors_in_every_chain", 3.0)
                .containsEntry("factors_agreed", 3.0);
        assertThat(diagnostics.statistics().get("min_ess")).isBetween(50.0, 200.0);
        assertThat(diagnostics.trace()).hasSize(400);
    }

    @Test
    void eachFactorSaysWhetherTheChainsAgreeOnIt() {
        Attributes settled = new Gibbs()
                .fit(planted(3, 0), SHORT.with("max-iterations", 400), CONTEXT)
                .attributes()
                .child("by-factor");
        Settings hasty =
                SHORT.with("start", "random").with("max-iterations", 20).with("burn-in", 0);
        Attributes unsettled =
                new Gibbs().fit(planted(3, 0), hasty, CONTEXT).attributes().child("by-factor");

        assertThat(settled.list("chains_agree")).containsExactly("yes", "yes", "yes");
        assertThat(settled.series("chain_cosine").stream()).allMatch(cosine -> cosine > 0.99 && cosine < 1);
        assertThat(unsettled.list("chains_agree")).contains("no");
    }

    @Test
    void chainsThatAreStillOnTheirWayBringOne() {
        Settings hasty =
                SHORT.with("start", "random").with("max-iterations", 20).with("burn-in", 0);
        Diagnostics diagnostics = new Gibbs().fit(planted(3, 0), hasty, CONTEXT).diagnostics();
        assertThat(diagnostics.converged()).isFalse();
        assertThat(diagnostics.statistics().get("max_rhat")).isGreaterThan(1.1);
        assertThat(diagnostics.warnings()).anyMatch(warning -> warning.contains("chains disagree"));
    }

    @Test
    void aSingleStepGivesAModelAndSaysThatItIsTooFew() {
        FittedModel model = new Gibbs().fit(planted(3, 0), SHORT.with("max-iterations", 1), CONTEXT);
        assertThat(model.factors()).isEqualTo(3);
        assertThat(model.diagnostics().converged()).isFalse();
        assertThat(model.diagnostics().warnings()).anyMatch(warning -> warning.contains("too few"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hierarchical-beta", "beta-bernoulli", "fixed"})
    void noiseHasNoFactors(String inclusion) {
        assertThat(new Gibbs()
                        .fit(planted(0, 0), SHORT.with("inclusion", inclusion), CONTEXT)
                        .factors())
                .isZero();
    }

    @Test
    void aCeilingThatIsReachedIsNamed() {
        FittedModel model = new Gibbs().fit(planted(3, 0), SHORT.with("max-factors", 2), CONTEXT);
        assertThat(model.factors()).isEqualTo(2);
        assertThat(model.diagnostics().warnings()).anyMatch(warning -> warning.contains("--max-factors"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void threadsChangeNoNumber(int chains) {
        Settings settings = SHORT.with("chains", chains).with("max-iterations", 40);
        assertThat(new Gibbs().fit(planted(3, 0.1), settings, CONTEXT.withThreads(4)))
                .isEqualTo(new Gibbs().fit(planted(3, 0.1), settings, CONTEXT));
    }

    @ParameterizedTest
    @ValueSource(strings = {"variational", "random"})
    void aFitResumedFromAnyCheckpointEqualsTheUnbrokenOne(String start) {
        Dataset data = planted(2, 0.1);
        Settings settings =
                SHORT.with("start", start).with("max-iterations", 12).with("max-factors", 5);
        Recorder recorder = new Recorder(Optional.empty(), new ArrayList<>());
        FittedModel unbroken = new Gibbs().fit(data, settings, CONTEXT.withCheckpoints(recorder));
        assertThat(recorder.offered()).hasSizeGreaterThanOrEqualTo(12);
        for (int at = recorder.offered().size() - 1; at >= 0; at -= 4) {
            Recorder resumed = new Recorder(Optional.of(recorder.offered().get(at)), new ArrayList<>());
            assertThat(new Gibbs().fit(data, settings, CONTEXT.withCheckpoints(resumed)))
                    .isEqualTo(unbroken);
        }
    }

    @Test
    void aVariationalPriorIsRefusedWithThoseThatWork() {
        assertThatThrownBy(() -> new Gibbs().resolve(Settings.defaults().with("noise", "adaptive")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("sample, feature, view");
    }

    private record Recorder(Optional<byte[]> saved, List<byte[]> offered) implements Checkpoints {
        @Override
        public void offer(Supplier<byte[]> state) {
            offered.add(state.get());
        }
    }
}
