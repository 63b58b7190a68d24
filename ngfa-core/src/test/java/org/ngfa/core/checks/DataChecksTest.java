package org.ngfa.core.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Preparation;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;

class DataChecksTest {
    private final Random random = new Random(8);
    private final View clean = simulated(80, 60, 1);

    @Test
    void cleanDataOfAnyShapeStrengthAndOffsetRaiseNoAlarm() {
        for (int samples : new int[] {12, 30, 200}) {
            for (int features : new int[] {2, 8, 40, 400}) {
                for (double strength : new double[] {0, 1, 3}) {
                    View view = simulated(samples, features, strength);
                    assertThat(warnings(view))
                            .as("%s of strength %s", view, strength)
                            .isEmpty();
                    assertThat(warnings(map(view, (n, d) -> Math.rint(100 * (20 + view.get(n, d))) / 100)))
                            .isEmpty();
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"-999, 0.02", "-99.9, 0.001", "9999, 0.3", "0, 0.1", "-1, 0.05", "-999, 0.7"})
    void aCodeForMissingIsNamedWithItsFlag(String code, double share) {
        assertWarns(
                map(clean, (n, d) -> random.nextDouble() < share ? Double.parseDouble(code) : 20 + clean.get(n, d)),
                "value " + code + " ",
                "--missing=" + code);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, -9, 9})
    void soIsOneAmongGenotypes(int code) {
        assertThat(warnings(map(clean, (n, d) -> random.nextInt(20) == 0 ? code : random.nextInt(3))))
                .anyMatch(warning -> warning.contains("--missing=" + code + ","));
    }

    @Test
    void zerosForMissingShowAfterALogarithm() {
        View intensities = map(clean, (n, d) -> random.nextInt(8) == 0 ? 0 : Math.exp(15 + clean.get(n, d)));
        assertThat(after("log1p", intensities)).singleElement().asString().contains("--missing=0");
    }

    @Test
    void zerosThatGatherInTheFaintFeaturesAreFoundToo() {
        assertWarns(
                map(clean, (n, d) -> random.nextDouble() < (d % 3 == 0 ? 0.8 : 0.05) ? 0 : 22 + clean.get(n, d)),
                "--missing=0");
    }

    @ParameterizedTest
    @CsvSource({"-5, 8, 1", "-4, 4, 100"})
    void expressionThatIsLoggedAlreadyRaisesNoAlarm(double faintest, double span, double unit) {
        View view = simulated(150, 300, 0.3);
        assertThat(warnings(map(view, (n, d) -> {
                    double level = Math.exp(faintest + span * d / 300 + 0.7 * view.get(n, d));
                    return Math.log1p(unit
                            * (unit == 1 ? level : Math.floor(level + random.nextDouble()))
                            * (1 + random.nextDouble() / 5));
                })))
                .isEmpty();
    }

    @Test
    void skewedValuesAndProportionsNeedATransformThatCuresThem() {
        View intensities = map(clean, (n, d) -> Math.exp(d / 10.0 + 0.5 * clean.get(n, d)));
        assertWarns(intensities, "--transform log.");
        assertThat(after("log", intensities)).isEmpty();

        View fractional =
                map(clean, (n, d) -> Math.floor(Math.exp(1 + clean.get(n, d))) * (1 + random.nextDouble() / 9));
        assertWarns(fractional, "--transform log1p");
        assertThat(after("log1p", fractional)).isEmpty();

        View percentages = map(
                clean,
                (n, d) -> 100
                        * intensities.get(n, d)
                        / Arrays.stream(intensities.row(n)).sum());
        assertWarns(percentages, "proportions", "--transform clr");
        assertThat(after("clr", percentages)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, binary", "500, counts"})
    void wholeNumbersAreAdvisedALikelihoodUnlessTheyHaveOne(int largest, String likelihood) {
        View view = map(clean, (n, d) -> Math.min(largest, Math.floor(Math.exp(clean.get(n, d)))));
        assertWarns(view, "--likelihood", likelihood);
        for (String chosen : List.of(likelihood, "auto", "v=" + likelihood)) {
            assertThat(warnings(view, Settings.defaults().with("likelihood", chosen)))
                    .isEmpty();
        }
    }

    @Test
    void aFeatureInLargeUnitsIsNamedUnlessFeaturesAreScaled() {
        View view = map(clean, (n, d) -> d == 6 ? 5e4 + 300 * clean.get(n, d) : clean.get(n, d));
        assertWarns(view, "1 feature: 'feature7'", "--scale feature");
        assertThat(warnings(view, Settings.defaults().with("scale", "feature"))).isEmpty();
        assertThat(warnings(map(clean, (n, d) -> n == 3 && d == 6 ? 1234.5 : clean.get(n, d))))
                .as("one wild entry is not a unit")
                .noneMatch(warning -> warning.contains("--scale"));
    }

    @Test
    void aFeatureInLargeUnitsDoesNotMakeAViewOfLowRank() {
        assertThat(fit(map(clean, (n, d) -> (d == 6 ? 1e7 : 1) * clean.get(n, d)))
                        .diagnostics()
                        .warnings())
                .noneMatch(warning -> warning.contains("low rank"));
    }

    @Test
    void aDominatingSampleIsNamed() {
        assertWarns(map(clean, (n, d) -> n == 4 ? 8 * random.nextGaussian() : clean.get(n, d)), "'sample5'", "--drop");
        assertWarns(map(clean, (n, d) -> (n == 4 ? 1000 : 1) * clean.get(n, d)), "'sample5'", "--drop");
    }

    @Test
    void levelsThatDifferCallForNormalising() {
        double[] levels = random.doubles(80, -2, 2).toArray();
        View view = map(clean, (n, d) -> levels[n] + clean.get(n, d));
        assertWarns(view, "normalising", "--transform centre-samples");
        assertThat(after("centre-samples", view)).isEmpty();
    }

    @Test
    void copiesAreNamed() {
        assertWarns(map(clean, (n, d) -> clean.get(n == 9 ? 2 : n, d)), "'sample10', which repeats 'sample3'");
        assertThat(checks(map(clean, (n, d) -> clean.get(n, d == 9 ? 2 : d))).notices())
                .singleElement()
                .asString()
                .contains("'feature10', which repeats 'feature3'");
        assertThat(checks(clean, clean.renamed("again")).warnings())
                .singleElement()
                .asString()
                .contains("'again' has exactly the values of view 'v'");
    }

    @Test
    void twoSamplesAreTooFew() {
        assertWarns(clean.selectSamples(0, 1), "only 2 samples");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2-Sep", "01-Mar-21", "Sep-02", "X1.Mar", "2021-09-02", "44441"})
    void aGeneThatBecameADateIsNamed(String date) {
        List<String> names = new ArrayList<>(clean.features());
        names.set(0, date);
        names.set(1, "SEPT2");
        names.set(2, "MARCH1");
        names.set(3, "DEC1");
        assertWarns(clean.renamed("v", clean.samples(), names), "1 feature named like a date: '" + date + "'");
    }

    @Test
    void aSampleThatLacksAViewAndAConstantFeatureAreNoticesThatTheFitRepeatsWordForWord() {
        View view = map(clean, (n, d) -> n == 5 ? Double.NaN : d == 3 ? 7.5 : clean.get(n, d));
        assertThat(warnings(view)).isEmpty();
        assertThat(checks(view).notices())
                .hasSize(2)
                .isEqualTo(fit(view).diagnostics().warnings());
    }

    @Test
    void aSparseViewOfBillionsOfEntriesIsChecked() {
        int size = 60_000;
        List<String> names = IntStream.range(0, size).mapToObj(i -> "n" + i).toList();
        int[][] columns = IntStream.range(0, size)
                .mapToObj(n -> new int[] {n % 50, 50 + n % 59_950})
                .toArray(int[][]::new);
        double[][] values = IntStream.range(0, size)
                .mapToObj(n -> new double[] {1 + n % 7, 1})
                .toArray(double[][]::new);
        assertWarns(View.sparse("v", names, names, columns, values), "--likelihood counts");
    }

    @Test
    void newSamplesAreComparedWithThoseOfTheFit() {
        FittedModel model = fit(clean.selectSamples(IntStream.range(0, 60).toArray()));
        View fresh = clean.selectSamples(IntStream.range(60, 80).toArray());
        assertThat(beforePrediction(model, fresh)).isEmpty();
        IntStream.range(0, 20)
                .forEach(n -> assertThat(beforePrediction(model, fresh.selectSamples(n)))
                        .isEmpty());

        for (Matrix.Cell other : List.<Matrix.Cell>of(
                (n, d) -> 1000 * fresh.get(n, d),
                (n, d) -> fresh.get(n, d) + 6,
                (n, d) -> fresh.get(n, d) / 1000 + model.view("v").centres().get(d))) {
            assertThat(beforePrediction(model, map(fresh, other)))
                    .singleElement()
                    .asString()
                    .contains("unlike those of the fit");
        }
        assertThat(beforePrediction(model, map(fresh, (n, d) -> n == 2 && d == 0 ? -999 : fresh.get(n, d))))
                .singleElement()
                .asString()
                .contains("1 sample unlike", "'sample63'");
        assertThat(beforePrediction(model, map(fresh, (n, d) -> fresh.get(n, d) + (d == 1 ? 18 : 0))))
                .singleElement()
                .asString()
                .contains("'feature2'");

        View turned = View.of(
                "v",
                fresh.features(),
                fresh.samples(),
                Matrix.generate(60, 20, (d, n) -> fresh.get(n, d)).toArray());
        assertThatThrownBy(() -> beforePrediction(model, turned))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--samples-in columns");
    }

    /** Three factors, each on a fifth of the features, and noise of variance 1. */
    private View simulated(int samples, int features, double strength) {
        Matrix scores = Matrix.generate(samples, 3, (n, k) -> random.nextGaussian());
        double[] loadings = IntStream.range(0, features)
                .mapToDouble(d -> d % 5 < 3 ? strength * random.nextGaussian() : 0)
                .toArray();
        return View.of(
                "v",
                Matrix.generate(
                                samples,
                                features,
                                (n, d) -> loadings[d] * scores.get(n, d % 5 % 3) + random.nextGaussian())
                        .toArray());
    }

    private static View map(View view, Matrix.Cell entry) {
        return View.of(
                "v",
                view.samples(),
                view.features(),
                Matrix.generate(view.samples().size(), view.features().size(), entry)
                        .toArray());
    }

    private static void assertWarns(View view, String... words) {
        assertThat(warnings(view)).singleElement().asString().contains(words);
    }

    private static DataChecks checks(View... views) {
        return DataChecks.beforeFit(Dataset.of(views), Settings.defaults());
    }

    private static List<String> warnings(View view) {
        return checks(view).warnings();
    }

    private static List<String> warnings(View view, Settings settings) {
        return DataChecks.beforeFit(Dataset.of(view), settings).warnings();
    }

    private static List<String> after(String transform, View view) {
        Preparation preparation =
                Preparation.learn(Dataset.of(view), Settings.defaults().with("transform", transform));
        return DataChecks.beforeFit(preparation.apply(Dataset.of(view)), preparation, Settings.defaults())
                .warnings();
    }

    private static FittedModel fit(View view) {
        return new Cvi()
                .fit(
                        Dataset.of(view),
                        Settings.defaults(),
                        FitContext.defaults().withThreads(1));
    }

    private static List<String> beforePrediction(FittedModel model, View view) {
        return DataChecks.beforePrediction(model, Dataset.of(view)).warnings();
    }
}
