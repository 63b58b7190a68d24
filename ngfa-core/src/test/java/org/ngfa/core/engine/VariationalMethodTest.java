package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.IndependentInclusionPrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.Rate;

class VariationalMethodTest {
    private static final Dataset DATA = Planted.simulationOne(30, 0.05, 1).data();
    private static final Method CVI = new Cvi();

    @Test
    void resumingFromAnyCheckpointGivesTheUnbrokenResult() {
        Settings settings =
                Settings.defaults().with("restarts", 2).with("start", "random").with("max-factors", 4);
        List<byte[]> states = new ArrayList<>();
        FittedModel unbroken = CVI.fit(DATA, settings, context(Optional.empty(), states::add));
        assertThat(states).hasSizeGreaterThan(20);
        for (int part = 0; part <= 7; part++) {
            byte[] state = states.get(part * (states.size() - 1) / 7);
            assertThat(CVI.fit(DATA, settings, context(Optional.of(state), later -> {})))
                    .isEqualTo(unbroken);
        }
    }

    @Test
    void theThreadCountChangesNoNumber() {
        Dataset wide = Planted.draw(List.of("sd", "s-"), 70, new int[] {2300, 90}, 1, 0.05, 2)
                .data();
        FittedModel alone =
                CVI.fit(wide, Settings.defaults(), FitContext.defaults().withThreads(1));
        assertThat(CVI.fit(wide, Settings.defaults(), FitContext.defaults().withThreads(5)))
                .isEqualTo(alone);
    }

    @Test
    void restartsKeepTheBestBound() {
        Settings settings = Settings.defaults()
                .with("start", "random")
                .with("search", false)
                .with("max-factors", 5)
                .with("max-iterations", 30);
        List<TracePoint> points = new ArrayList<>();
        FittedModel model = CVI.fit(
                DATA, settings.with("restarts", 4), FitContext.defaults().withProgress(points::add));
        List<Double> finals = points.stream()
                .filter(point -> point.iteration() % 30 == 0)
                .map(TracePoint::objective)
                .toList();
        assertThat(finals).hasSize(4).doesNotHaveDuplicates();
        assertThat(model.diagnostics().objective()).isEqualTo(Collections.max(finals));
    }

    @Test
    void ceilingsAreReportedWithTheirFlags() {
        assertThat(CVI.fit(DATA, Settings.defaults().with("max-factors", 3))
                        .diagnostics()
                        .warnings())
                .anyMatch(warning -> warning.contains("3 factors") && warning.contains("--max-factors"));
        Diagnostics cut =
                CVI.fit(DATA, Settings.defaults().with("max-iterations", 2)).diagnostics();
        assertThat(cut.converged()).isFalse();
        assertThat(cut.iterations()).isEqualTo(2);
        assertThat(cut.warnings()).anyMatch(warning -> warning.contains("--max-iterations"));
    }

    @Test
    void thePaperPresetIsCviWithOtherDefaults() {
        Settings brief = Settings.defaults().with("max-iterations", 20);
        FittedModel preset = Cvi.paper(Priors.builtIn()).fit(DATA, brief);
        assertThat(preset.provenance().settings().asMap())
                .containsAllEntriesOf(Map.of(
                        "posterior",
                        "factorised",
                        "start",
                        "random",
                        "search",
                        "false",
                        "slab",
                        "element",
                        "noise",
                        "sample"));
        assertThat(CVI.fit(DATA, preset.provenance().settings()).scores()).isEqualTo(preset.scores());
    }

    @Test
    void aPriorThatTheEngineCannotUseIsRefusedWithThoseItCan() {
        IndependentInclusionPrior half = (features, truncation) -> Rate.fixed(0.5);
        Priors priors = Priors.builtIn()
                .withInclusion(PriorType.<InclusionPrior>of("half", "", List.of(), given -> half)
                        .only(Engine.MEAN_FIELD));
        Settings settings = Settings.defaults().with("inclusion", "half");
        assertThat(new MeanField(priors).resolve(settings).asMap()).doesNotContainKey("kappa");
        assertThatThrownBy(() -> new Cvi(priors).resolve(settings))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("works with mean-field", "hierarchical-beta, beta-bernoulli, fixed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "max-factor|3|Did you mean 'max-factors'?",
                "max-factors|0|at least 1",
                "kappa|NaN|a number above 0",
                "kappa|1,5|not '1,5'",
                "noise|gene|one of sample, feature, view",
                "search|maybe|one of true, false",
                "inclusion-probability|0.2|belongs to inclusion=fixed"
            })
    void badSettingsAreNamed(String key, String value, String message) {
        assertThatThrownBy(() -> CVI.resolve(Settings.defaults().with(key, value)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aBoundThatIsNotFiniteStopsTheFit() {
        IndependentInclusionPrior broken = (features, truncation) -> new Rate.Beta(0, 0, Double.NaN);
        Method method = new Cvi(Priors.builtIn().withInclusion(PriorType.of("broken", "", List.of(), given -> broken)));
        assertThatThrownBy(() -> method.fit(DATA, Settings.defaults().with("inclusion", "broken")))
                .isInstanceOf(ArithmeticException.class);
    }

    @Property(seed = "21", tries = 150)
    void tinyAndRaggedDataFitOrAreRefused(
            @ForAll @IntRange(min = 1, max = 6) int samples,
            @ForAll @IntRange(min = 1, max = 5) int features,
            @ForAll boolean paper,
            @ForAll long seed) {
        Random random = new Random(seed);
        Dataset data = Planted.draw(
                        List.of("d", "d"), samples, new int[] {features, 2}, 5, random.nextBoolean() ? 0.3 : 0, seed)
                .data();
        Settings settings = Settings.defaults()
                .with("max-iterations", 100)
                .with("noise", List.of("sample", "feature", "view", "adaptive").get(random.nextInt(4)));
        try {
            FittedModel model = (paper ? Cvi.paper(Priors.builtIn()) : CVI).fit(data, settings);
            assertThat(model.scores().variance().isFinite()).isTrue();
            assertThat(model.predict(data).standardDeviation("view0").row(0)).doesNotContain(Double.NaN);
        } catch (InputException refused) {
            assertThat(refused).hasMessageContaining("takes two different values");
        }
    }

    private static FitContext context(Optional<byte[]> saved, Consumer<byte[]> store) {
        return FitContext.defaults().withCheckpoints(new Checkpoints() {
            @Override
            public Optional<byte[]> saved() {
                return saved;
            }

            @Override
            public void offer(Supplier<byte[]> state) {
                store.accept(state.get());
            }
        });
    }
}
