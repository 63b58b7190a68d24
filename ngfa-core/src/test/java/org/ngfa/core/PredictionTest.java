package org.ngfa.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.engine.Cvi;

class PredictionTest {
    private static final Dataset ALL = Planted.draw(List.of("sds-", "sd-s"), 500, new int[] {60, 40}, 1.5, 0, 1)
            .data();
    private static final Dataset NEW = rows(ALL, 100, 500);
    private static final FittedModel MODEL = new Cvi().fit(rows(ALL, 0, 100));

    @ParameterizedTest
    @ValueSource(strings = {"sample", "feature", "view", "adaptive"})
    void ninetyPercentIntervalsCoverNinetyPercentOfAHeldOutView(String noise) {
        FittedModel model = new Cvi().fit(rows(ALL, 0, 100), Settings.defaults().with("noise", noise));
        Prediction prediction = model.predict(Dataset.of(NEW.views().get(0)));
        View mean = prediction.mean("view1");
        View spread = prediction.standardDeviation("view1");
        double covered = IntStream.range(0, 400 * 40)
                .filter(at -> Math.abs(NEW.get(1, at / 40, at % 40) - mean.get(at / 40, at % 40))
                        < 1.645 * spread.get(at / 40, at % 40))
                .count();
        assertThat(covered / (400 * 40)).isBetween(0.87, 0.93);
    }

    @Test
    void oneFactorGivesTheConditionalGaussian() {
        // x = 10 + 2f + noise of variance 4 is seen at 13, so f has precision 2 and mean 0.75.
        FittedView view = new FittedView(
                "v",
                List.of("x", "y"),
                Series.of(10, -1),
                Series.of(1, 1),
                new Estimate(Matrix.of(new double[][] {{2}, {3}}), Matrix.of(new double[][] {{0}, {0.2}})),
                null,
                new Noise(Series.of(4, 1), Series.of(1, 1)),
                Series.of(2, 2),
                Series.of(0.5),
                0.5);
        Estimate scores = new Estimate(Matrix.of(new double[][] {{1}, {-1}}), Matrix.of(new double[2][1]));
        FittedModel model =
                new FittedModel(List.of("a", "b"), scores, List.of(view), MODEL.diagnostics(), MODEL.provenance());

        Prediction prediction =
                model.predict(Dataset.of(View.of("v", List.of("c"), List.of("x"), new double[][] {{13}})));

        assertThat(prediction.scores().mean().get(0, 0)).isCloseTo(0.75, within(1e-12));
        assertThat(prediction.mean("v").get(0, 1)).isCloseTo(1.25, within(1e-12));
        double variance = 9 * 0.5 + 0.2 * (0.75 * 0.75 + 0.5) + 1 + 1.0 / 2;
        assertThat(prediction.standardDeviation("v").get(0, 1)).isCloseTo(Math.sqrt(variance), within(1e-12));
    }

    @Test
    void aSampleScoresTheSameAloneOrAmongOthers() {
        assertThat(MODEL.predict(rows(NEW, 7, 8)).scores().mean().row(0))
                .isEqualTo(MODEL.predict(NEW).scores().mean().row(7));
    }

    @Test
    void featuresAreMatchedByNameAndFewerGiveWiderIntervals() {
        View whole = NEW.views().get(0).selectSamples(0);
        Prediction full = MODEL.predict(Dataset.of(whole));
        Prediction reversed = MODEL.predict(Dataset.of(
                columns(whole, IntStream.range(0, 60).map(d -> 59 - d).toArray())));
        Prediction few = MODEL.predict(Dataset.of(columns(whole, 5, 3, 3)));

        assertThat(reversed.scores()).isEqualTo(full.scores());
        assertThat(few.notices())
                .containsExactly("View 'view0': 2 of the model's 60 features found, 58 absent, 1 unknown and ignored.");
        assertThat(Arrays.stream(few.standardDeviation("view1").row(0)).sum())
                .isGreaterThan(
                        Arrays.stream(full.standardDeviation("view1").row(0)).sum());
    }

    @Test
    void aNewSamplesNoiseIsInferredFromItsOwnCells() {
        Random random = new Random(2);
        Planted planted = Planted.draw(List.of("dd"), 102, new int[] {200}, 1, 0, 3);
        Dataset data = planted.changed(
                0, (n, d) -> planted.data().get(0, n, d) + (n % 2) * Math.sqrt(8) * random.nextGaussian());
        FittedModel model = new Cvi().fit(rows(data, 0, 100));
        View spread = model.predict(rows(data, 100, 102)).standardDeviation("view0");
        assertThat(spread.get(0, 0)).isCloseTo(1, within(0.2));
        assertThat(spread.get(1, 0)).isCloseTo(3, within(0.5));
    }

    @Test
    void withNoFactorsThePredictionIsTheMean() {
        Dataset noise = Planted.draw(List.of(""), 40, new int[] {20}, 1, 0.1, 4).data();
        double mean = IntStream.range(0, 40)
                .mapToDouble(n -> noise.get(0, n, 3))
                .filter(x -> !Double.isNaN(x))
                .average()
                .orElseThrow();
        assertThat(new Cvi().fit(noise).predict(noise).mean("view0").get(9, 3)).isCloseTo(mean, within(1e-12));
    }

    @Test
    void foreignViewsAndFeaturesAreRefused() {
        assertThatThrownBy(() -> MODEL.predict(Dataset.of(NEW.views().get(0).renamed("veiw0"))))
                .hasMessageContaining("Did you mean 'view0'?");
        assertThatThrownBy(() ->
                        MODEL.predict(Dataset.of(View.of("view0", List.of("s"), List.of("other"), new double[1][1]))))
                .hasMessageContaining("none of the model's features");
    }

    private static Dataset rows(Dataset data, int from, int to) {
        return Dataset.of(data.views().stream()
                .map(view -> view.selectSamples(IntStream.range(from, to).toArray()))
                .toList());
    }

    private static View columns(View view, int... columns) {
        return View.of(
                view.name(),
                view.samples(),
                Arrays.stream(columns).mapToObj(view.features()::get).toList(),
                Matrix.generate(view.samples().size(), columns.length, (n, c) -> view.get(n, columns[c]))
                        .toArray());
    }
}
