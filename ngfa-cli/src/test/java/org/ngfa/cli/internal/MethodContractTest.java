package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.Estimate;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Prediction;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Priors;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.PriorType;
import org.ngfa.io.store.ModelFile;

/** What every registered method and prior promises. Set NGFA_PLUGINS to hold further plug-ins to it. */
class MethodContractTest {
    private static final Catalog CATALOG = Cli.catalog();
    private static final FitContext CONTEXT = FitContext.defaults().withSeed(7).withThreads(1);

    @TempDir
    Path folder;

    static Stream<Arguments> methods() {
        return CATALOG.methods().stream()
                .map(method -> Arguments.of(Named.of(method.name(), method), Settings.defaults()));
    }

    static Stream<Arguments> priors() {
        Priors priors = CATALOG.parts().priors();
        return Stream.of(
                        choosing("inclusion", priors.inclusion()),
                        choosing("slab", priors.slab()),
                        choosing("noise", priors.noise()))
                .flatMap(cases -> cases);
    }

    @Test
    void plugInsAreAmongTheMethods() {
        assertThat(CATALOG.methods()).extracting(Method::name).contains("cvi", "plugged-in");
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource({"methods", "priors"})
    void keepsTheContract(Method method, Settings settings) {
        Dataset data = data(false);
        FittedModel model = method.fit(data, settings, CONTEXT);

        assertThat(data.views()).as("the input").isEqualTo(data(false).views());
        assertThat(method.fit(data, settings, CONTEXT.withThreads(2)))
                .as("the fit on two threads")
                .isEqualTo(model);
        assertThat(model.provenance().method()).isEqualTo(method.name());
        assertThat(model.provenance().seed()).isEqualTo(CONTEXT.seed());
        assertThat(model.provenance().settings()).isEqualTo(method.resolve(settings));
        assertWhole(model, data);
        assertSavesAndPredicts(model, data);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("methods")
    void takesMissingCellsOrRefusesThem(Method method, Settings settings) {
        Dataset data = data(true);
        if (method.acceptsMissingCells()) {
            assertWhole(method.fit(data, settings, CONTEXT), data);
            assertThat(data.views()).isEqualTo(data(true).views());
        } else {
            assertThatThrownBy(() -> method.fit(data, settings, CONTEXT))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("missing");
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("methods")
    void refusesAnUnknownSetting(Method method, Settings settings) {
        assertThatThrownBy(() -> method.fit(data(false), settings.with("no-such-key", 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no-such-key");
    }

    private void assertSavesAndPredicts(FittedModel model, Dataset data) {
        ModelFile.write(model, folder.resolve("model.ngfa"));
        FittedModel loaded = ModelFile.read(folder.resolve("model.ngfa"));
        assertThat(loaded).isEqualTo(model);
        Dataset firstView = Dataset.of(data.views().get(0));
        Prediction before = model.predict(firstView);
        Prediction after = loaded.predict(firstView);
        assertThat(after.mean("lipids")).isEqualTo(before.mean("lipids"));
        assertThat(after.standardDeviation("lipids")).isEqualTo(before.standardDeviation("lipids"));
        assertFinite(after.scores());
        assertThat(Arrays.stream(after.standardDeviation("lipids").row(0))).allMatch(sd -> sd > 0);
    }

    private static void assertWhole(FittedModel model, Dataset data) {
        assertThat(model.samples()).isEqualTo(data.samples());
        assertThat(model.factors()).isPositive();
        assertThat(model.diagnostics().objective()).isFinite();
        assertFinite(model.scores());
        assertThat(model.views()).hasSameSizeAs(data.views());
        for (int m = 0; m < data.views().size(); m++) {
            FittedView view = model.views().get(m);
            assertThat(view.name()).isEqualTo(data.views().get(m).name());
            assertThat(view.features()).isEqualTo(data.views().get(m).features());
            assertFinite(view.loadings());
            assertThat(Stream.of(view.centres(), view.noise().featureVariances(), view.varianceExplained())
                            .flatMapToDouble(Series::stream))
                    .allMatch(Double::isFinite);
            if (view.inclusion() != null) {
                assertThat(cells(view.inclusion())).allMatch(chance -> chance >= 0 && chance <= 1);
            }
        }
    }

    private static void assertFinite(Estimate estimate) {
        assertThat(cells(estimate.mean())).allMatch(Double::isFinite);
        assertThat(cells(estimate.variance())).allMatch(variance -> Double.isFinite(variance) && variance >= 0);
    }

    private static Stream<Double> cells(Matrix matrix) {
        return Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream).boxed();
    }

    /** Two views, with a constant feature and a repeated name; with gaps, some cells and a sample are missing too. */
    private static Dataset data(boolean gaps) {
        List<View> views = new Planted(24, 3).twoViews();
        View genes = Planted.columns(views.get(0), 1, 0, 1, 5, 6, 10, 11, 15, 16, 20, 21, 3, 3);
        Matrix cells = Matrix.generate(24, 12, (n, d) -> {
            double value = d == 11 ? 4 : genes.get(n, d);
            return gaps && (n + 3 * d) % 11 == 0 ? Double.NaN : value;
        });
        View lipids = views.get(1).selectSamples(Planted.backwards(gaps ? 23 : 24));
        return Dataset.of(View.of("genes", genes.samples(), genes.features(), cells.toArray()), lipids);
    }

    private static <P> Stream<Arguments> choosing(String key, List<PriorType<P>> types) {
        return types.stream().map(type -> {
            String method = type.engines().contains(Engine.COLLAPSED)
                    ? "cvi"
                    : type.engines().contains(Engine.MEAN_FIELD) ? "mean-field" : "gibbs";
            return Arguments.of(
                    Named.of(method, CATALOG.method(method)),
                    Settings.defaults().with(key, type.name()));
        });
    }
}
