package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Prediction;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.checks.DataChecks;
import org.ngfa.core.engine.Cvi;

/** No fit of finite data ends in a failed decomposition. {@code -Dngfa.extreme.seeds=500} searches further. */
class ExtremeDataTest {
    private static final int SEEDS = Integer.getInteger("ngfa.extreme.seeds", 12);

    /** The faults show early, or not at all. */
    private static final Map<String, String> SHORT = Map.of("max-iterations", "60", "restarts", "1", "chains", "2");

    static Stream<Arguments> methods() {
        return Stream.concat(
                        Cli.catalog().methods().stream().map(method -> Named.of(method.name(), method)),
                        Stream.of(Named.<Method>of("cvi, screened and resampled", new Analysis(new Cvi()))))
                .map(Arguments::of);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("methods")
    void everyMethodFitsAndPredictsOrNamesWhatTheDataLack(Method method) {
        assertNoFault(method, "gaussian", SEEDS);
    }

    @ParameterizedTest
    @CsvSource({
        "cvi, counts",
        "cvi, poisson",
        "cvi, binary",
        "cvi, student",
        "mean-field, counts",
        "gibbs, counts",
        "gibbs, binary"
    })
    void soDoesEveryLikelihood(String method, String likelihood) {
        assertNoFault(Cli.catalog().method(method), likelihood, SEEDS / 3);
    }

    static void fitAndPredict(Method method, String likelihood, ExtremeData data, int seed) {
        Dataset dataset = switch (likelihood) {
            case "binary" -> data.wholeNumbers(1);
            case "counts", "poisson" -> data.wholeNumbers(Math.pow(10, 1 + seed % 5 * 2));
            default -> data.dataset();
        };
        Settings settings = settings(method, seed);
        fitAndPredict(
                method, dataset, likelihood.equals("gaussian") ? settings : settings.with("likelihood", likelihood));
    }

    private static void assertNoFault(Method method, String likelihood, int seeds) {
        List<String> faults = new ArrayList<>();
        int fitted = 0;
        for (int seed = 0; seed < seeds; seed++) {
            ExtremeData data = new ExtremeData(seed, method.acceptsMissingCells());
            try {
                fitAndPredict(method, likelihood, data, seed);
                fitted++;
            } catch (InputException refused) {
                assertThat(refused)
                        .as("seed %d", seed)
                        .hasMessageMatching(".*(nothing to explain|too large or too small|exactly two views).*");
            } catch (RuntimeException | AssertionError fault) {
                faults.add("seed " + seed + " (" + data + "): " + fault + " at "
                        + Stream.of(fault.getStackTrace()).limit(4).toList());
            }
        }
        assertThat(faults).isEmpty();
        assertThat(fitted).isGreaterThan(seeds / 4);
    }

    @Test
    void aCountWhoseLogarithmIsVeryUncertainHasAFinitePrediction() {
        fitAndPredict(new Cvi(), "poisson", new ExtremeData(48, true), 48);
    }

    @Test
    void rawDeepCountsAreFittedAsGaussian() {
        fitAndPredict(new Cvi(), ExtremeData.deepCounts(1), Settings.defaults().with("max-iterations", 2));
    }

    static Settings settings(Method method, int seed) {
        Map<String, String> wanted = new HashMap<>(SHORT);
        wanted.put("scale", seed % 4 == 3 ? "feature" : "view");
        Settings settings = Settings.defaults();
        for (Map.Entry<String, String> limit : wanted.entrySet()) {
            if (method.settings().stream().anyMatch(setting -> setting.key().equals(limit.getKey()))) {
                settings = settings.with(limit.getKey(), limit.getValue());
            }
        }
        return settings;
    }

    static void fitAndPredict(Method method, Dataset data, Settings settings) {
        DataChecks.beforeFit(data, settings);
        FittedModel model = method.fit(data, settings, FitContext.defaults().withThreads(1));
        assertThat(model.scores().mean().isFinite() && model.scores().variance().isFinite())
                .as("scores")
                .isTrue();
        Dataset given = Dataset.of(data.views().get(0));
        DataChecks.beforePrediction(model, given);
        Prediction prediction = model.predict(given);
        for (FittedView view : model.views()) {
            assertThat(view.loadings().mean().isFinite()).as("loadings").isTrue();
            assertThat(view.totalVarianceExplained()).as("variance explained").isFinite();
            assertThat(isFinite(prediction.mean(view.name()))).as("predictions").isTrue();
            assertThat(isFinite(prediction.standardDeviation(view.name())))
                    .as("their deviations")
                    .isTrue();
        }
    }

    private static boolean isFinite(View view) {
        return Matrix.generate(view.samples().size(), view.features().size(), view::get)
                .isFinite();
    }
}
