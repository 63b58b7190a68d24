package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.View;

class RecoveryTest {
    private static final Method CVI = new Cvi();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "slab=factor",
                "slab=element",
                "noise=sample",
                "noise=feature",
                "noise=view",
                "noise=adaptive",
                "inclusion=beta-bernoulli",
                "scale=feature",
                "start=random",
                "extrapolate=false",
                "restarts=3"
            })
    void everyOptionFindsThePlantedFactors(String option) {
        Planted planted = Planted.simulationOne(60, 0, 1);
        Settings settings =
                Settings.defaults().with("max-factors", 12).with(option.split("=")[0], option.split("=")[1]);
        for (Method method : List.of(CVI, new MeanField())) {
            FittedModel model = method.fit(planted.data(), settings);
            assertThat(model.factors()).isEqualTo(6);
            assertThat(planted.worstRecovery(model)).isGreaterThan(0.98);
            assertThat(model.diagnostics().converged()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 10", "20, 300", "300, 20", "100, 100"})
    void pureNoiseGivesNoFactors(int samples, int features) {
        FittedModel model = CVI.fit(Planted.draw(List.of("", ""), samples, new int[] {features, 30}, 1, 0, 2)
                .data());
        assertThat(model.factors()).isZero();
        assertThat(model.diagnostics().warnings()).anyMatch(warning -> warning.startsWith("No factors were found"));
    }

    /** Its squared singular value is 1.13 times that of the noise, which two power steps cannot tell apart. */
    @Test
    void aWeakFactorOfLargeDataIsFound() {
        Random random = new Random(1);
        double[] scores =
                DoubleStream.generate(random::nextGaussian).limit(1500).toArray();
        Matrix values = Matrix.generate(1500, 1500, (n, d) -> (d < 50 ? 0.2 * scores[n] : 0) + random.nextGaussian());
        FittedModel model = CVI.fit(Dataset.of(View.of("view", values.toArray())));
        assertThat(model.factors()).isEqualTo(1);
        double found = new PearsonsCorrelation()
                .correlation(scores, model.scores().mean().column(0));
        assertThat(Math.abs(found)).isGreaterThan(0.75);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e-6})
    void otherUnitsGiveTheSameFactors(double unit) {
        Planted planted = Planted.simulationOne(40, 0.1, 3);
        FittedModel plain = CVI.fit(planted.data());
        FittedModel scaled =
                CVI.fit(planted.changed(1, (n, d) -> unit * (planted.data().get(1, n, d) + 1000)));
        assertThat(scaled.factors()).isEqualTo(plain.factors());
        for (int k = 0; k < plain.factors(); k++) {
            assertThat(scaled.scores().mean().column(k))
                    .containsExactly(plain.scores().mean().column(k), within(1e-6));
            assertThat(Arrays.stream(scaled.views().get(1).loadings().mean().column(k))
                            .map(g -> g / unit)
                            .toArray())
                    .containsExactly(plain.views().get(1).loadings().mean().column(k), within(1e-6));
        }
    }

    @Test
    void anotherOrderOfViewsSamplesAndFeaturesGivesTheSameFactors() {
        Planted planted = Planted.simulationOne(50, 0, 4);
        List<View> views =
                new ArrayList<>(planted.changed(0, (n, d) -> planted.data().get(0, n, 99 - d))
                        .views());
        Collections.reverse(views);
        views.set(
                0,
                views.get(0)
                        .selectSamples(IntStream.range(0, 50).map(n -> 49 - n).toArray()));
        FittedModel plain = CVI.fit(planted.data());
        FittedModel turned = CVI.fit(Dataset.of(views));
        assertThat(turned.factors()).isEqualTo(plain.factors());
        for (int n = 0; n < 50; n++) {
            assertThat(turned.scores().mean().row(49 - n))
                    .containsExactly(plain.scores().mean().row(n), within(0.02));
        }
    }

    /** Every factor of that model has loadings, so weak ones stay beside the true ones. */
    @Test
    void aFixedInclusionProbabilityFindsTheFactorsButNotTheirNumber() {
        Planted planted = Planted.simulationOne(60, 0, 1);
        FittedModel model = CVI.fit(
                planted.data(), Settings.defaults().with("inclusion", "fixed").with("max-factors", 8));
        assertThat(planted.worstRecovery(model)).isGreaterThan(0.98);
    }

    @Test
    void onlyACeilingThatCanBeRaisedGetsThatAdvice() {
        Dataset data =
                Planted.draw(List.of("ssssss"), 4, new int[] {300}, 4, 0, 1).data();
        Method paper = Cvi.paper(Priors.builtIn());
        Settings brief = Settings.defaults().with("max-iterations", 3);
        assertThat(paper.fit(data, brief.with("max-factors", 1)).diagnostics().warnings())
                .anyMatch(warning -> warning.contains("--max-factors"));
        assertThat(paper.fit(data, brief.with("max-factors", 9)).diagnostics().warnings())
                .anyMatch(warning -> warning.contains("No more are possible"))
                .noneMatch(warning -> warning.contains("--max-factors"));
    }

    @Test
    void thirtyPercentMissingCellsCostLittle() {
        Planted planted = Planted.simulationOne(100, 0.3, 5);
        FittedModel model = CVI.fit(planted.data());
        assertThat(model.factors()).isEqualTo(6);
        assertThat(planted.worstRecovery(model)).isGreaterThan(0.99);
    }

    @Test
    void samplesMayLackWholeViews() {
        Planted planted = Planted.simulationOne(100, 0, 6);
        List<View> views = new ArrayList<>(planted.data().views());
        views.set(1, views.get(1).selectSamples(IntStream.range(0, 60).toArray()));
        views.set(2, views.get(2).selectSamples(IntStream.range(30, 100).toArray()));
        FittedModel model = CVI.fit(Dataset.of(views));
        assertThat(model.factors()).isEqualTo(6);
        assertThat(planted.worstRecovery(model)).isGreaterThan(0.98);
    }

    @Test
    void aNarrowViewsOwnFactorIsFoundBesideAViewFourHundredTimesWider() {
        Planted planted = Planted.draw(List.of("ss-s", "--ds"), 80, new int[] {4800, 12}, 1, 0, 7);
        FittedModel model = CVI.fit(planted.data());
        assertThat(model.factors()).isEqualTo(4);
        assertThat(planted.recovery(model, 2)).isGreaterThan(0.95);
    }

    @Test
    void featuresOfUnequalNoiseBringNoFactorsOfTheirOwn() {
        Planted planted = Planted.simulationOne(60, 0, 11);
        Random random = new Random(11);
        FittedModel model =
                CVI.fit(planted.changed(0, (n, d) -> planted.data().get(0, n, d) + d % 4 * random.nextGaussian()));
        assertThat(model.factors()).isEqualTo(6);
    }

    @Test
    void dozensOfFactorsAreFoundAndKeptApart() {
        Planted planted = Planted.draw(
                List.of("s--s".repeat(9), "-s-s".repeat(9), "--ss".repeat(9)), 200, new int[] {300, 300, 300}, 4, 0, 1);
        FittedModel model = CVI.fit(planted.data());
        assertThat(model.factors()).isEqualTo(36);
        assertThat(planted.worstRecovery(model)).isGreaterThan(0.998);
    }

    @Test
    void resultsAreInTheUsersUnitsAndExplainWhatTheyClaim() {
        Dataset data = Planted.simulationOne(60, 0.1, 9).data();
        FittedModel model = CVI.fit(data);
        FittedView view = model.views().get(1);
        double error = 0;
        double total = 0;
        for (int at = 0; at < 60 * 100; at++) {
            double centred = data.get(1, at / 100, at % 100) - view.centres().get(at % 100);
            double fitted = 0;
            for (int k = 0; k < model.factors(); k++) {
                fitted += model.scores().mean().get(at / 100, k)
                        * view.loadings().mean().get(at % 100, k);
            }
            error += Double.isNaN(centred) ? 0 : Math.pow(centred - fitted, 2);
            total += Double.isNaN(centred) ? 0 : centred * centred;
        }
        assertThat(view.totalVarianceExplained()).isCloseTo(1 - error / total, within(1e-9));
        assertThat(view.noise().featureVariances().stream().average().orElseThrow())
                .isCloseTo(1, within(0.1));
    }

    @Test
    void anExactlyLowRankViewStaysFinite() {
        Planted planted = Planted.draw(List.of("dd", "dd"), 30, new int[] {20, 20}, 1, 0, 10);
        FittedModel model = CVI.fit(planted.changed(
                0,
                (n, d) -> planted.scores()[n][0] * planted.loadings().get(0)[0][d]
                        + planted.scores()[n][1] * planted.loadings().get(0)[1][d]));
        assertThat(model.factors()).isEqualTo(2);
        assertThat(model.views().get(0).totalVarianceExplained()).isGreaterThan(0.999);
        assertThat(model.views().get(0).noise().featureVariances().stream()).allMatch(variance -> variance > 0);
        assertThat(model.diagnostics().warnings())
                .singleElement()
                .asString()
                .contains("'view0' is exactly of low rank");
    }
}
