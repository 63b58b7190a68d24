package org.ngfa.cli.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Prediction;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.analysis.HeldOut;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.internal.model.entries.NegativeBinomial;
import org.ngfa.core.prior.PriorType;

/** What is said of samples left out: the share that other views explain, and the intervals of predictions. */
class PredictionClaimsTest {
    private static final String EXPLAIN = "the other views explain";

    @Test
    void unrelatedViewsDoNotPredictEachOther() {
        assertThat(Cohort.rate(
                        20,
                        50,
                        cohort -> cohort.withFactor("a", 0)
                                .withFactor("b", 1)
                                .answer()
                                .contains(EXPLAIN)))
                .isLessThanOrEqualTo(0.1);
    }

    @Test
    void aSharedFactorIsPredictedAsWellAsItCanBe() {
        Cohort cohort = new Cohort(200, 1).withFactor("a", 0).withFactor("b", 0);
        double variance = StatUtils.variance(cohort.scores.column(0));

        // Ten features of loading 1.5 know 22.5 / 23.5 of the factor, and it holds 22.5 of a variance of 52.5.
        assertThat(beyond(cohort.fit()))
                .isCloseTo(22.5 / 23.5 * 22.5 * variance / (22.5 * variance + 30), within(0.04));
        assertThat(cohort.answer()).contains(EXPLAIN).doesNotContain("little in common");
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "gaussian", "counts"})
    void randomRareEventsAreNotExplained(String likelihood) {
        Cohort cohort = new Cohort(90, 2).withFactor("a", 0);
        int[] carriers = cohort.random.ints(100, 0, 90).toArray();
        HeldOut events = HeldOut.of(cohort.view("b", 100, (n, d) -> d < 30 && carriers[d] == n ? 1 : 0)
                        .fit("likelihood=b=" + likelihood))
                .get(1);

        assertThat(List.of(events.fromOthers(), events.beyondCovariates(), events.imputed()))
                .allMatch(share -> share < 0.03);
    }

    @Test
    void aBatchIsNotCreditedToTheOtherViews() {
        Function<Integer, Cohort> batched = ofB -> {
            Cohort cohort = new Cohort(90, 3).column("batch", n -> "b" + n % 3);
            Matrix shifts = cohort.normal(3, 60);
            return cohort.noisy("a", 30, (n, d) -> cohort.signal(0, n, d) + 1.5 * shifts.get(n % 3, d))
                    .noisy("b", 30, (n, d) -> cohort.signal(ofB, n, d) + 1.5 * shifts.get(n % 3, 30 + d));
        };
        HeldOut apart = HeldOut.of(batched.apply(1).fit("covariates=batch")).get(1);

        assertThat(apart.fromOthers()).isGreaterThan(0.3);
        assertThat(apart.beyondCovariates()).isLessThan(0.01);
        assertThat(batched.apply(1).answer("covariates=batch"))
                .contains("beyond what batch predicts", "little else in common");
        assertThat(beyond(batched.apply(0).fit("covariates=batch"))).isGreaterThan(0.25);
    }

    @Test
    void neitherAreManyIdleCovariates() {
        assertThat(Cohort.mean(
                        6,
                        60,
                        cohort -> beyond(cohort.column("plate", n -> "p" + n % 10)
                                .withFactor("a", 0)
                                .withFactor("b", 1)
                                .fit("covariates=plate"))))
                .isLessThan(0.005);
    }

    @Test
    void norIsACourseOverTime() {
        Cohort cohort = new Cohort(80, 4)
                .column("day", n -> n)
                .withFactor("a", 0)
                .noisy("b", 30, (n, d) -> d % 2 * 2 * Math.sin(n / 10.0));
        HeldOut timed = HeldOut.of(cohort.fit("smooth-over=day")).get(1);

        assertThat(timed.fromOthers()).isGreaterThan(0.3);
        assertThat(timed.beyondCovariates()).isLessThan(0.01);
    }

    /** Each subject has its own levels in each view, so one view only tells which subject the other is from. */
    @Test
    void recognisingASubjectIsNoPrediction() {
        Cohort cohort = new Cohort(100, 5).column("patient", n -> "p" + n / 10);
        Matrix levels = cohort.normal(10, 60);
        cohort.noisy("a", 30, (n, d) -> levels.get(n / 10, d)).noisy("b", 30, (n, d) -> levels.get(n / 10, 30 + d));
        FittedModel model = cohort.fit();

        assertThat(beyond(model)).isLessThan(0.01);
        assertThat(HeldOut.of(model).get(1).samples()).isEqualTo(100);
        assertThat(beyond(cohort.fit("subject=none"))).isGreaterThan(0.2);
    }

    @Test
    void threeDonorsAreLeftOutOneAtATime() {
        FittedModel model = new Cohort(90, 6)
                .column("donor", n -> "d" + n % 3)
                .withFactor("a", 0)
                .withFactor("b", 0)
                .fit();

        assertThat(FactorTrust.refits(model)).isEqualTo(3);
        assertThat(HeldOut.of(model).get(1).samples()).isEqualTo(90);
        assertThat(beyond(model)).isGreaterThan(0.25);
    }

    @Test
    void wildEntriesCountInTheScoresAndAreToldOf() {
        DoubleFunction<Cohort> spiked = spike -> {
            Cohort cohort = new Cohort(100, 7).withFactor("a", 0);
            return cohort.noisy("b", 30, (n, d) -> cohort.signal(0, n, d) + (n == 3 * d && d < 10 ? spike : 0));
        };
        Cohort clean = spiked.apply(0);
        double before = beyond(clean.fit());
        double squares = IntStream.range(0, 30)
                .mapToDouble(d -> 100
                        * StatUtils.populationVariance(
                                Series.generate(100, n -> clean.data().get(1, n, d))
                                        .toArray()))
                .sum();

        assertThat(beyond(spiked.apply(40).fit())).isCloseTo(before * squares / (squares + 10 * 40 * 40), within(0.03));
        assertThat(spiked.apply(1000).answer())
                .contains("lower the held-out R2 of view 'b'")
                .doesNotContain("little in common");
        assertThat(clean.answer()).doesNotContain("wild");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "batch", "subject"})
    void ninetyPercentIntervalsCoverNewSamples(String design) {
        assertThat(Cohort.mean(3, 240, cohort -> {
                    IntUnaryOperator level = n -> design.equals("batch") ? n % 3 : design.equals("subject") ? n / 6 : 0;
                    Matrix shifts = cohort.normal(40, 60);
                    Dataset all = cohort.column(design, n -> "l" + level.applyAsInt(n))
                            .noisy("a", 30, (n, d) -> cohort.signal(0, n, d) + shifts.get(level.applyAsInt(n), d))
                            .noisy("b", 30, (n, d) -> cohort.signal(0, n, d) + shifts.get(level.applyAsInt(n), 30 + d))
                            .data();
                    FittedModel model = new Analysis(new Cvi())
                            .fit(
                                    all.selectSamples(cohort.samples.subList(0, 120)),
                                    Settings.defaults().with("covariates", design.equals("batch") ? design : ""),
                                    FitContext.defaults().withThreads(1));
                    Prediction prediction =
                            model.predict(all.withViews(all.views().subList(0, 1)));
                    return IntStream.range(120 * 30, 240 * 30)
                                    .filter(at -> Math.abs(all.get(1, at / 30, at % 30)
                                                    - prediction.mean("b", at / 30, at % 30))
                                            < 1.645 * prediction.standardDeviation("b", at / 30, at % 30))
                                    .count()
                            / (120.0 * 30);
                }))
                .isBetween(0.86, 0.94);
    }

    @Test
    void aLikelihoodFromAPlugInIsScoredAsItself() {
        Cohort cohort = new Cohort(60, 8).withFactor("a", 0);
        cohort.view(
                "b", 30, (n, d) -> cohort.count(2 + 0.5 * cohort.signal(0, n, d) + 0.7 * cohort.random.nextGaussian()));
        Method method = new Cvi(Parts.builtIn()
                .withLikelihood(PriorType.of("mine", "Counts", List.of(), given -> new NegativeBinomial())));
        FittedModel plugged = cohort.fit(method, "likelihood=b=mine");

        assertThat(HeldOut.of(plugged)).isEqualTo(HeldOut.of(cohort.fit("likelihood=b=counts")));
        assertThat(plugged.predict(cohort.data(), method.likelihoodsOf(plugged)).warnings())
                .isEmpty();
        assertThat(plugged.predict(cohort.data()).warnings())
                .singleElement()
                .asString()
                .contains("'mine'", "not loaded");
    }

    private static double beyond(FittedModel model) {
        return HeldOut.of(model).get(1).beyondCovariates();
    }
}
