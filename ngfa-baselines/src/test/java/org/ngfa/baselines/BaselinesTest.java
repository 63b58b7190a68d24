package org.ngfa.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.baselines.internal.BaselinesModule;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;
import org.ngfa.core.View;
import org.ngfa.core.plugin.Plugin;

/** What holds for all six baselines. */
class BaselinesTest {
    private static final String ALL = "org.ngfa.baselines.Samples#methods";
    private static final Dataset DATA = Samples.dense(30, 12, 9, 0.5);
    private static final Settings SHORT =
            Settings.defaults().with("max-iterations", 90).with("restarts", 1).with("max-factors", 5);

    private record Store(Optional<byte[]> saved, List<byte[]> offered) implements Checkpoints {
        @Override
        public void offer(Supplier<byte[]> state) {
            offered.add(state.get());
        }
    }

    private static FitContext resuming(byte[] state) {
        return FitContext.defaults().withCheckpoints(new Store(Optional.of(state), new ArrayList<>()));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aResumedFitEndsAsAnUnbrokenOne(Method method) {
        Settings settings = SHORT.with("restarts", 3);
        Store store = new Store(Optional.empty(), new ArrayList<>());
        FittedModel unbroken = method.fit(DATA, settings, FitContext.defaults().withCheckpoints(store));
        List<byte[]> states = store.offered();
        assertThat(states).hasSize(unbroken.diagnostics().iterations());
        for (int back = 1; back <= states.size(); back += 17) {
            assertThat(method.fit(DATA, settings, resuming(states.get(states.size() - back))))
                    .isEqualTo(unbroken);
        }
        assertThatThrownBy(() -> method.fit(DATA, settings, resuming(Arrays.copyOf(states.get(3), 200))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
    }

    /** Release 1.0.0 saved these two steps before the end of the second start, and ended at these objectives. */
    @ParameterizedTest
    @CsvSource({
        "gfa, -210.91310528946414",
        "bibfa, -210.91310528946414",
        "bcca, -91.00732701893246",
        "sgfa, -17.1589146615781",
        "ssgfa, -13.66302211587303",
        "bass, -16.64627362988614"
    })
    void resumesACheckpointOfTheFirstRelease(String name, double objective) throws IOException {
        Method method = Samples.methods().stream()
                .filter(any -> any.name().equals(name))
                .findAny()
                .orElseThrow();
        Random random = new Random(1);
        double[][][] views = new double[2][6][2];
        for (int n = 0; n < 6; n++) {
            double score = random.nextGaussian();
            for (int d = 0; d < 2; d++) {
                views[0][n][d] = score + 0.3 * random.nextGaussian();
                views[1][n][d] = 0.3 * random.nextGaussian() - score;
            }
        }
        try (InputStream saved = getClass().getResourceAsStream("/checkpoints-1.0.0/" + name + ".checkpoint")) {
            List<TracePoint> steps = new ArrayList<>();
            FittedModel model = method.fit(
                    Dataset.of(View.of("a", views[0]), View.of("b", views[1])),
                    SHORT.with("max-iterations", 8).with("max-factors", 2).with("restarts", 2),
                    resuming(saved.readAllBytes()).withProgress(steps::add));

            assertThat(steps).hasSize(2);
            assertThat(model.diagnostics().objective()).isCloseTo(objective, within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void theSeedAloneFixesTheNumbers(Method method) {
        Dataset large = Samples.dense(200, 300, 220, 1);
        Settings settings = SHORT.with("max-iterations", 6);
        FittedModel alone = method.fit(large, settings, FitContext.defaults().withThreads(1));
        assertThat(method.fit(large, settings, FitContext.defaults().withThreads(3)))
                .isEqualTo(alone);
        assertThat(method.fit(large, settings, FitContext.defaults().withSeed(2))
                        .scores())
                .isNotEqualTo(alone.scores());
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void unitsChangeOnlyTheUnitsOfTheLoadings(Method method) {
        FittedModel plain = method.fit(DATA, SHORT);
        FittedModel rescaled = method.fit(Samples.changed(DATA, (n, d) -> 1024 * DATA.get(0, n, d)), SHORT);
        double[] expected = Samples.flat(plain.view("v0").loadings().mean());
        MathArrays.scaleInPlace(1024, expected);
        assertThat(Samples.flat(rescaled.view("v0").loadings().mean())).containsExactly(expected, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void reportsProgressAndCeilings(Method method) {
        List<TracePoint> seen = new ArrayList<>();
        Settings tight = SHORT.with("max-factors", 1).with("max-iterations", 4);
        FittedModel model = method.fit(DATA, tight, FitContext.defaults().withProgress(seen::add));
        assertThat(seen).hasSize(4).isEqualTo(model.diagnostics().trace());
        assertThat(model.diagnostics().converged()).isFalse();
        assertThat(model.diagnostics().warnings())
                .anyMatch(warning -> warning.contains("--max-factors"))
                .anyMatch(warning -> warning.contains("--max-iterations"));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void predictsANoiselessViewWithConstantFeatures(Method method) {
        Dataset exact = Samples.dense(60, 12, 70, 0);
        Dataset data = Samples.changed(exact, (n, d) -> d < 3 ? 5 : exact.get(0, n, d));
        FittedModel model = method.fit(data, SHORT.with("max-iterations", 400));
        View predicted = model.predict(Dataset.of(data.views().get(1))).mean("v0");
        double error = IntStream.range(0, 60 * 12)
                .mapToDouble(i -> Math.pow(predicted.get(i / 12, i % 12) - data.get(0, i / 12, i % 12), 2))
                .average()
                .orElseThrow();
        assertThat(error).isLessThan(0.05);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void fitsTinyData(Method method) {
        for (int[] shape : new int[][] {{2, 1, 1}, {2, 5, 3}, {3, 1, 40}, {50, 1, 1}}) {
            Dataset data = Samples.dense(shape[0], shape[1], shape[2], 1);
            for (int iterations : new int[] {1, 300}) {
                FittedModel model =
                        method.fit(data, SHORT.with("max-factors", 50).with("max-iterations", iterations));
                assertThat(model.predict(data).standardDeviation("v0").get(0, 0))
                        .isFinite()
                        .isPositive();
            }
        }
    }

    @Test
    void pureNoiseHasNoFactors() {
        SplittableRandom random = new SplittableRandom(3);
        Dataset noise = Dataset.of(
                View.of("a", Samples.normal(100, 20, random).toArray()),
                View.of("b", Samples.normal(100, 20, random).toArray()));
        Settings settings = SHORT.with("max-iterations", 1000);
        assertThat(new Gfa().fit(noise, settings).factors()).isZero();
        assertThat(new Bass().fit(noise, settings).factors()).isZero();
        assertThat(new Sgfa().fit(noise, settings.with("noise-share", 1)).factors())
                .isZero();
        assertThat(new Ssgfa().fit(noise, settings.with("noise-share", 1)).factors())
                .isZero();
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void takesMissingCellsOrSaysWhereTheyAre(Method method) {
        Dataset gap = Samples.changed(DATA, (n, d) -> n == 4 && d == 2 ? Double.NaN : DATA.get(0, n, d));
        Dataset absent = Dataset.of(
                DATA.views().get(0),
                DATA.views().get(1).selectSamples(IntStream.range(0, 25).toArray()));
        if (method.acceptsMissingCells()) {
            assertThat(method.fit(gap, SHORT).view("v0").totalVarianceExplained())
                    .isGreaterThan(0.6);
            assertThat(method.fit(absent, SHORT).view("v1").totalVarianceExplained())
                    .isGreaterThan(0.6);
        } else {
            assertThatThrownBy(() -> method.fit(gap, SHORT))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("'" + DATA.samples().get(4) + "' has some in view 'v0'");
            assertThatThrownBy(() -> method.fit(absent, SHORT))
                    .hasMessageContaining("'" + DATA.samples().get(25) + "' lacks view 'v1'");
        }
    }

    @Test
    void theTwoViewMethodsRefuseOtherCounts() {
        Dataset one = Dataset.of(DATA.views().get(0));
        for (Method method : List.of(new Bibfa(), new Bcca())) {
            assertThatThrownBy(() -> method.fit(one))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("exactly two views, not 1");
        }
    }

    @Test
    void theModuleIsFoundOnTheClassPath() {
        assertThat(ServiceLoader.load(Plugin.class)).hasAtLeastOneElementOfType(BaselinesModule.class);
    }
}
