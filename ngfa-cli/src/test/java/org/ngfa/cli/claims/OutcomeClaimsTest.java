package org.ngfa.cli.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Outcomes;
import org.ngfa.core.internal.analysis.outcome.LearnedOutcome;
import org.ngfa.core.internal.analysis.outcome.Validation;
import org.ngfa.io.report.internal.comparison.FitComparison;
import org.ngfa.io.report.internal.findings.CohortFindings;
import org.ngfa.io.report.internal.findings.OutcomeAnswer;
import org.ngfa.io.report.internal.findings.Retest;
import org.ngfa.io.report.internal.section.MethodsSection;

/** What is said of survival, of an outcome and of another cohort. */
class OutcomeClaimsTest {
    private static final String NO_REFITS = "resamples=0";
    private static final String FEW_REFITS = "resamples=5";

    @Test
    void aFactorThatOnlySetsTheFollowUpHasNoEffectOnSurvival() {
        assertThat(Cohort.rate(
                        30,
                        80,
                        cohort -> followed(cohort, 0, 1)
                                .answer(NO_REFITS, "survival=days,died")
                                .contains("factor 1 has")))
                .isLessThanOrEqualTo(0.15);
        assertThat(Cohort.rate(
                        5,
                        120,
                        cohort -> followed(cohort, 0.9, 0)
                                .answer(NO_REFITS, "survival=days,died")
                                .contains("factor 1 has")))
                .isEqualTo(1);
    }

    @Test
    void aCensoredTimeGetsAdviceAndNoPlainTestButTheDayOfAVisitIsTested() {
        assertThat(followed(new Cohort(80, 1), 0, 1).answer(NO_REFITS))
                .contains("--survival days,died")
                .doesNotContain("follows");
        Cohort visits = new Cohort(80, 1).withFactor("a", 0);
        assertThat(visits.column("day", n -> 50 + 10 * visits.scores.get(n, 0))
                        .column("status", n -> n % 2)
                        .answer(NO_REFITS))
                .contains("follows day")
                .doesNotContain("--survival");
    }

    @Test
    void samplesOfOneSubjectAreOneTime() {
        assertThat(Cohort.rate(20, 120, cohort -> {
                    double[] days = cohort.random.doubles(20).toArray();
                    return cohort.noisy("a", 30, (n, d) -> cohort.signal(0, n / 6, d))
                            .column("patient", n -> "p" + n / 6)
                            .column("days", n -> days[n / 6])
                            .column("died", n -> true)
                            .answer(NO_REFITS, "survival=days,died")
                            .contains("factor 1 has");
                }))
                .isLessThanOrEqualTo(0.2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"coin", "number", "days"})
    void aShuffledOutcomeIsPredictedByChanceAlone(String column) {
        List<Validation.Measure> measures = LongStream.range(0, 12)
                .mapToObj(seed -> new Cohort(60, seed))
                .map(cohort -> followed(cohort, 0, 0)
                        .column("coin", n -> cohort.random.nextBoolean())
                        .column("number", n -> cohort.random.nextGaussian())
                        .fit(FEW_REFITS, "survival=days,died", "outcome=" + column))
                .map(model ->
                        LearnedOutcome.of(model).orElseThrow().scores().get(0).measure())
                .toList();
        double chance = OutcomeAnswer.chance(measures.get(0));

        assertThat(measures.stream()
                        .mapToDouble(Validation.Measure::value)
                        .average()
                        .orElseThrow())
                .isCloseTo(chance, within(0.09));
        assertThat(measures.stream().filter(measure -> measure.lower() > chance))
                .hasSizeLessThan(2);
    }

    @Test
    void aPlantedOutcomeIsPredictedFromItsOwnViewWithHonestProbabilities() {
        FittedModel model = ill(new Cohort(300, 1)).fit(FEW_REFITS, "outcome=ill");
        Cohort next = ill(new Cohort(3000, 2));
        Map<String, Double> areas = LearnedOutcome.of(model).orElseThrow().scores().stream()
                .filter(score -> score.measure().metric().equals("auc"))
                .collect(Collectors.toMap(
                        LearnedOutcome.Score::from, score -> score.measure().value()));

        assertThat(areas.get("all")).isGreaterThan(0.75);
        assertThat(areas.get("view:a")).isGreaterThan(0.75);
        assertThat(areas.get("view:b")).isLessThan(0.62);
        for (List<View> given : List.of(next.data().views(), next.data().views().subList(1, 2))) {
            View chances = Outcomes.predict(model, Dataset.of(given));
            double error = IntStream.range(0, 3000)
                    .mapToDouble(
                            n -> Math.abs(chances.get(n, 1) - (given.size() == 2 ? chanceOfIllness(next, n) : 0.5)))
                    .average()
                    .orElseThrow();
            assertThat(chances.features()).containsExactly("ill=false", "ill=true");
            assertThat(error).isLessThan(0.08);
        }
    }

    @Test
    void whatTheCovariatesPredictIsShownBeside() {
        Cohort cohort = new Cohort(150, 3).withFactor("a", 0);
        cohort.column("age", n -> cohort.scores.get(n, 1))
                .column("frail", n -> cohort.scores.get(n, 1) + 0.5 * cohort.random.nextGaussian());

        List<LearnedOutcome.Score> scores = LearnedOutcome.of(cohort.fit(FEW_REFITS, "covariates=age", "outcome=frail"))
                .orElseThrow()
                .scores();

        assertThat(scores).extracting(LearnedOutcome.Score::from).containsExactly("all", "covariates");
        assertThat(scores.get(1).measure().value())
                .isCloseTo(0.8, within(0.1))
                .isCloseTo(scores.get(0).measure().value(), within(0.03));
    }

    @Test
    void aLinkHoldsOnlyInACohortThatHasItInTheSameDirection() {
        FittedModel model = graded(new Cohort(80, 1), 1).findings(NO_REFITS).model();
        DoubleFunction<Predicate<Cohort>> holds = sign -> cohort -> {
            Dataset data = graded(cohort, sign).data();
            List<Retest> tests = CohortFindings.of(
                            model, data, model.predict(data), cohort.metadata().orElseThrow())
                    .retests();
            assertThat(tests).hasSize(2);
            return sign > 0
                    ? tests.stream().allMatch(Retest::holds)
                    : tests.stream().anyMatch(Retest::holds);
        };

        assertThat(Cohort.rate(5, 80, holds.apply(1))).isEqualTo(1);
        assertThat(Cohort.rate(5, 80, holds.apply(-1))).isZero();
        assertThat(Cohort.rate(60, 80, holds.apply(0))).isLessThanOrEqualTo(0.12);
    }

    @Test
    void onlyTheSameFactorHasAPartnerInAnotherFit() {
        FittedModel first = new Cohort(60, 1).withFactor("a", 0).fit(NO_REFITS);

        assertThat(FitComparison.of(first, new Cohort(60, 2).withFactor("a", 0).fit(NO_REFITS), "auto")
                        .answer())
                .contains("1 has a partner");
        assertThat(FitComparison.of(first, new Cohort(60, 2).withFactor("a", 1).fit(NO_REFITS), "auto")
                        .answer())
                .contains("0 have a partner");
        assertThat(FitComparison.of(first, new Cohort(60, 1).withFactor("b", 0).fit(NO_REFITS), "auto")
                        .answer())
                .contains("1 has a partner", "scores correlate");
    }

    @Test
    void theMethodsSayOnlyWhatWasDone() {
        String plain = MethodsSection.text(new Cohort(60, 1).withFactor("a", 0).findings(NO_REFITS));
        String full = MethodsSection.text(followed(new Cohort(60, 1), 0, 0)
                .column("site", n -> "g" + n % 2)
                .findings("survival=days,died", "outcome=days", "covariates=site"));
        String[] steps = {"consensus of 11", "Stability", "Efron", "adjusted for site", "We predicted days", "Benjamini"
        };

        assertThat(full).contains(steps).doesNotContain("clipped", "Sharing");
        assertThat(plain).contains("60 samples", "Yang and Koeppl", "1 factor").doesNotContain(steps);
    }

    /** The first factor multiplies the log hazard and the log of the follow-up by these numbers. */
    private static Cohort followed(Cohort cohort, double onHazard, double onFollowUp) {
        Matrix times = Matrix.generate(
                cohort.samples.size(),
                2,
                (n, kind) -> kind == 0
                        ? -Math.log(cohort.random.nextDouble()) * Math.exp(-onHazard * cohort.scores.get(n, 0))
                        : Math.exp(onFollowUp * cohort.scores.get(n, 0)));
        return cohort.withFactor("a", 0)
                .column("days", n -> Math.min(times.get(n, 0), times.get(n, 1)))
                .column("died", n -> times.get(n, 0) < times.get(n, 1));
    }

    private static Cohort ill(Cohort cohort) {
        return cohort.withFactor("a", 0)
                .withFactor("b", 1)
                .column("ill", n -> cohort.random.nextDouble() < chanceOfIllness(cohort, n));
    }

    private static double chanceOfIllness(Cohort cohort, int sample) {
        return 1 / (1 + Math.exp(-2 * cohort.scores.get(sample, 0)));
    }

    private static Cohort graded(Cohort cohort, double slope) {
        IntToDoubleFunction size = n -> slope * cohort.scores.get(n, 0) + 0.7 * cohort.random.nextGaussian();
        return cohort.withFactor("a", 0)
                .column("size", size::applyAsDouble)
                .column(
                        "grade",
                        n -> List.of("low", "mid", "top").get((int)
                                Math.max(0, Math.min(2, 1.5 + size.applyAsDouble(n)))));
    }
}
