package org.ngfa.cli.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.engine.Gibbs;
import org.ngfa.core.internal.analysis.screening.Screening;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.numerics.Vectors;

/** Effects and their intervals: withheld where there is no effect, found where there is, and untouched by screening. */
class EffectClaimsTest {
    private static final String[] ARM = {"covariates=arm", "resamples=0"};

    @Test
    void aCoinHasAnEffectOnOneFeatureInTwenty() {
        assertThat(Cohort.mean(
                        12,
                        60,
                        cohort -> claimed(coin(cohort)
                                .noisy("a", 90, (n, d) -> 0.4 * cohort.signal(0, n, d))
                                .fit(ARM))))
                .isBetween(0.025, 0.08);
    }

    @Test
    void soItHasUnderTheSampler() {
        assertThat(Cohort.mean(
                        8,
                        60,
                        cohort -> claimed(coin(cohort)
                                .noisy("a", 90, (n, d) -> 0.4 * cohort.signal(0, n, d))
                                .fit(new Gibbs(), "covariates=arm", "resamples=0", "chains=1", "max-iterations=400"))))
                .isBetween(0.02, 0.09);
    }

    @Test
    void soItHasOnCounts() {
        assertThat(Cohort.mean(
                        8,
                        60,
                        cohort -> claimed(coin(cohort)
                                .view(
                                        "a",
                                        90,
                                        (n, d) -> cohort.count(
                                                2 + 0.2 * cohort.signal(0, n, d) + 0.3 * cohort.random.nextGaussian()))
                                .fit("covariates=arm", "resamples=0", "likelihood=counts"))))
                .isBetween(0.02, 0.09);
    }

    @Test
    void aPlantedEffectIsFoundAndCovered() {
        Cohort cohort = new Cohort(60, 1);
        FittedModel model = coin(cohort)
                .noisy("a", 90, (n, d) -> cohort.signal(0, n, d) + (d % 3 == 2 && n % 2 == 1 ? 1.5 : 0))
                .fit(ARM);
        int[] moved = Vectors.where(90, d -> d % 3 == 2);

        assertThat(Arrays.stream(moved).filter(d -> effect(model, d) > 1.96 * sd(model, d)))
                .hasSize(30);
        assertThat(Arrays.stream(moved)
                        .filter(d -> Math.abs(effect(model, d) - 1.5) < 1.96 * sd(model, d))
                        .count())
                .isGreaterThanOrEqualTo(25);
    }

    @ParameterizedTest
    @CsvSource({"12, 10", "6, 15", "30, 3"})
    void aTreatmentOfSubjectsIsJudgedOnTheSubjects(int subjects, int visits) {
        Function<Cohort, Cohort> trial = cohort -> {
            Matrix levels = cohort.normal(subjects, 100);
            return treatedSubjects(cohort, visits).noisy("a", 100, (n, d) -> 0.7 * levels.get(n / visits, d));
        };

        assertThat(Cohort.mean(
                        5,
                        subjects * visits,
                        cohort -> claimed(trial.apply(cohort).fit(ARM))))
                .isBetween(0.015, 0.08);
        assertThat(claimed(trial.apply(new Cohort(subjects * visits, 0))
                        .fit("covariates=arm", "resamples=0", "subject=none")))
                .isGreaterThan(visits > 3 ? 0.15 : 0.05);
    }

    @Test
    void soItIsInCounts() {
        assertThat(Cohort.mean(4, 96, cohort -> {
                    Matrix levels = cohort.normal(12, 80);
                    return claimed(treatedSubjects(cohort, 8)
                            .view("a", 80, (n, d) -> cohort.count(1.5 + 0.4 * levels.get(n / 8, d)))
                            .fit("covariates=arm", "resamples=0", "likelihood=counts"));
                }))
                .isBetween(0.015, 0.09);
    }

    /** Each subject responds in its own way, and on average not at all. */
    @Test
    void soIsATreatmentWithinSubjects() {
        assertThat(Cohort.mean(4, 160, cohort -> {
                    Matrix responses = cohort.normal(8, 80);
                    return claimed(coin(cohort)
                            .column("donor", n -> "d" + n / 20)
                            .noisy("a", 80, (n, d) -> n % 2 * responses.get(n / 20, d))
                            .fit("covariates=arm,donor", "resamples=0"));
                }))
                .isBetween(0.015, 0.09);
    }

    @Test
    void aStrongTreatmentOfSubjectsIsStillFound() {
        Cohort cohort = new Cohort(120, 2);
        Matrix levels = cohort.normal(12, 100);
        FittedModel model = treatedSubjects(cohort, 10)
                .noisy("a", 100, (n, d) -> 0.7 * levels.get(n / 10, d) + (d < 10 ? 3 * (n / 10 % 2) : 0))
                .fit(ARM);

        assertThat(IntStream.range(0, 10).filter(d -> effect(model, d) > 1.96 * sd(model, d)))
                .hasSize(10);
    }

    @Test
    void aTreatmentThatIsOneSubjectCannotBeJudged() {
        Cohort cohort = new Cohort(40, 3).column("animal", n -> "m" + n / 10).withFactor("a", 0);

        assertThat(cohort.column("arm", n -> "t" + n / 10).answer(ARM))
                .contains("'arm' cannot be told from the differences between the subjects");
        assertThat(cohort.column("arm", n -> "t" + n / 20).answer(ARM)).doesNotContain("cannot be told");
    }

    @Test
    void nearCopiesHaveEffectsOfTheirOwn() {
        Cohort cohort = coin(new Cohort(200, 4));
        Matrix twins = cohort.normal(200, 8);
        cohort.view(
                "a",
                60,
                (n, d) -> d >= 16
                        ? cohort.signal(0, n, d) + cohort.random.nextGaussian()
                        : (d % 4 == 3 ? -2 : 2) * twins.get(n, d / 2)
                                + 0.3 * cohort.random.nextGaussian()
                                + 1.5 * (d % 2) * (n % 2));
        FittedModel model = cohort.fit(ARM);
        Prediction unseen = model.predict(List.of("s0", "s1"), cohort.data().annotations());

        assertThat(Screening.of(model).copies()).hasSize(8);
        for (int d = 0; d < 16; d++) {
            SimpleRegression exact = leastSquares(cohort, d);
            assertThat(effect(model, d)).isCloseTo(exact.getSlope(), within(0.03));
            assertThat(sd(model, d)).isCloseTo(exact.getSlopeStdErr(), withinPercentage(15));
            assertThat(unseen.mean("a", 1, d) - unseen.mean("a", 0, d)).isCloseTo(exact.getSlope(), within(0.03));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void aKnockOutInFewSamplesIsNotWild(int knocked) {
        Cohort cohort = new Cohort(48, 5).column("arm", n -> n < knocked ? "treated" : "control");
        FittedModel model = cohort.view(
                        "a",
                        60,
                        (n, d) -> 0.3 * (cohort.signal(0, n, d) + cohort.random.nextGaussian())
                                - (d == 1 && n < knocked ? 8 : 0))
                .fit(ARM);

        assertThat(Screening.of(model).entries()).isEmpty();
        assertThat(effect(model, 1)).isCloseTo(-8, within(1.0));
        assertThat(Screening.of(cohort.fit("resamples=0")).entries()).hasSize(knocked);
    }

    /** Two of thirty treated samples respond in one feature, and one sample has failed. */
    @Test
    void whatScreeningSetsAsideStillCountsInTheEffects() {
        Cohort cohort = coin(new Cohort(60, 6));
        cohort.noisy(
                "a",
                30,
                (n, d) -> cohort.signal(0, n, d)
                        + (d == 1 && (n == 1 || n == 3) ? 60 : 0)
                        + (n == 8 ? 40 * Math.signum(cohort.random.nextGaussian()) : 0));
        FittedModel model = cohort.fit(ARM);
        Prediction unseen = model.predict(List.of("s0", "s1"), cohort.data().annotations());

        assertThat(Screening.of(model).entries()).hasSize(2);
        assertThat(Screening.of(model).samples()).hasSize(1);
        for (int d = 0; d < 30; d++) {
            SimpleRegression exact = leastSquares(cohort, d);
            assertThat(effect(model, d)).isCloseTo(exact.getSlope(), within(0.15 * exact.getSlopeStdErr()));
            assertThat(sd(model, d)).isCloseTo(exact.getSlopeStdErr(), withinPercentage(10));
        }
        assertThat(unseen.mean("a", 1, 1) - unseen.mean("a", 0, 1)).isCloseTo(0, within(1.0));
    }

    @Test
    void aFeatureWithoutValuesInOneArmHasNoSureEffect() {
        Cohort cohort = coin(new Cohort(60, 7));
        FittedModel model = cohort.noisy(
                        "a",
                        30,
                        (n, d) -> d == 1 && n % 2 == 0 || d == 2 && n % 3 == 0 ? Double.NaN : cohort.signal(0, n, d))
                .fit(ARM);

        assertThat(sd(model, 1)).isGreaterThan(2);
        assertThat(sd(model, 2)).isCloseTo(leastSquares(cohort, 2).getSlopeStdErr(), withinPercentage(25));
        assertThat(model.diagnostics().warnings()).singleElement().asString().contains("1 feature", "'a1'", "'arm'");
    }

    @Test
    void aViewThatLacksABatchIsToldOfInTheFitAndInPredictions() {
        Function<IntPredicate, Cohort> lacking = absent -> {
            Cohort cohort = new Cohort(60, 8).column("batch", n -> "b" + n % 3).withFactor("a", 0);
            return cohort.noisy("b", 30, (n, d) -> absent.test(n) ? Double.NaN : cohort.signal(0, n, d));
        };
        Cohort cohort = lacking.apply(n -> n % 3 == 0);
        FittedModel model = cohort.fit("covariates=batch", "resamples=0");

        assertThat(model.diagnostics().warnings())
                .anyMatch(warning -> warning.contains("View 'b' has no sample where 'batch' is 'b0'"));
        assertThat(model.predict(cohort.data()).warnings())
                .singleElement()
                .asString()
                .contains("view 'b'", "'b0'");
        assertThat(model.predict(cohort.data().selectSamples(List.of("s1", "s2")))
                        .warnings())
                .isEmpty();
        assertThat(lacking.apply(n -> n < 20).answer("covariates=batch", "resamples=0"))
                .doesNotContain("'batch' is", "level");
    }

    @Test
    void aCovariateWithOneFarValueIsToldOf() {
        Cohort cohort = new Cohort(60, 9).withFactor("a", 0);

        assertThat(cohort.column("age", n -> n == 7 ? 999 : 20 + n).answer("covariates=age", "resamples=0"))
                .contains("'999' for 's7'");
        assertThat(cohort.column("age", n -> Math.exp(cohort.random.nextGaussian()))
                        .answer("covariates=age", "resamples=0"))
                .doesNotContain("far from");
    }

    private static Cohort coin(Cohort cohort) {
        return cohort.column("arm", n -> n % 2 == 1 ? "treated" : "control");
    }

    private static Cohort treatedSubjects(Cohort cohort, int visits) {
        return cohort.column("patient", n -> "p" + n / visits)
                .column("arm", n -> n / visits % 2 == 1 ? "treated" : "control");
    }

    /** The share of the features whose 95% interval leaves out 0. */
    private static double claimed(FittedModel model) {
        int features = model.view("a").features().size();
        return IntStream.range(0, features)
                        .filter(d -> Math.abs(effect(model, d)) > 1.96 * sd(model, d))
                        .count()
                / (double) features;
    }

    private static double effect(FittedModel model, int feature) {
        return Effects.of(model).orElseThrow().mean("a").get(feature, 0);
    }

    private static double sd(FittedModel model, int feature) {
        return Effects.of(model).orElseThrow().sd("a").get(feature, 0);
    }

    private static SimpleRegression leastSquares(Cohort cohort, int feature) {
        Dataset data = cohort.data();
        SimpleRegression regression = new SimpleRegression();
        IntStream.range(0, cohort.samples.size())
                .filter(n -> !Double.isNaN(data.get(0, n, feature)))
                .forEach(n -> regression.addData(n % 2, data.get(0, n, feature)));
        return regression;
    }
}
