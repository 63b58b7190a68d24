package org.ngfa.cli.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.baselines.Pca;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.internal.analysis.calibration.Sharing;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.FitFindings;

/** What is said of the views that a factor is seen in. */
class SharingClaimsTest {
    @Test
    void oneFactorInTwoViewsIsSharedAndTwoCorrelatedOnesAreRelated() {
        FitFindings same =
                new Cohort(100, 1).withFactor("a", 0).withFactor("b", 0).findings();
        assertThat(same.factors()).extracting(FactorProfile::scope).containsExactly("shared by both views");
        assertThat(Sharing.of(same.model(), 0).get(0).r()).isGreaterThan(0.9);

        Cohort cohort = new Cohort(150, 1).withFactor("a", 0);
        FitFindings related = cohort.noisy(
                        "b",
                        30,
                        (n, d) -> d % 3 == 0 ? 0.9 * cohort.scores.get(n, 0) + 1.2 * cohort.scores.get(n, 1) : 0)
                .findings();

        assertThat(related.factors())
                .hasSize(2)
                .allSatisfy(factor -> assertThat(Sharing.of(related.model(), factor.index())
                                .get(0)
                                .r())
                        .isCloseTo(0.55, within(0.2)));
        assertThat(related.factors())
                .extracting(FactorProfile::scope)
                .containsExactlyInAnyOrder("in a and related to b", "in b and related to a");
    }

    @Test
    void unrelatedViewsSeldomPassTheTest() {
        assertThat(Cohort.rate(
                        40,
                        40,
                        cohort -> isAnySeen(
                                cohort.withFactor("a", 0).withFactor("b", 1).fit())))
                .isLessThanOrEqualTo(0.075);
    }

    /** Each of eight subjects has a level of its own in each view. Taken as independent samples, these seem related. */
    @Test
    void samplesOfOneSubjectCountOnce() {
        BiPredicate<Cohort, String> seen =
                (cohort, subject) -> isAnySeen(cohort.noisy("a", 30, (n, d) -> cohort.signal(0, n / 15, d))
                        .noisy("b", 30, (n, d) -> cohort.signal(1, n / 15, d))
                        .column("patient", n -> "p" + n / 15)
                        .fit(subject));
        assertThat(Cohort.rate(15, 120, cohort -> seen.test(cohort, "subject=patient")))
                .isLessThan(0.1);
        assertThat(Cohort.rate(15, 120, cohort -> seen.test(cohort, "subject=none")))
                .isGreaterThan(0.2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"covariates=batch", "groups=batch"})
    void viewsThatShareOnlyABatchAreNotRelatedOnceItIsNamed(String setting) {
        Cohort cohort = new Cohort(120, 1);
        cohort.column("batch", n -> "b" + n % 2);
        for (int view = 0; view < 2; view++) {
            int factor = view;
            cohort.noisy(
                    "v" + view,
                    30,
                    (n, d) -> cohort.signal(factor, n, d) + (d % 3 == factor ? (d % 2 == 0 ? 3 : -3) * (n % 2) : 0));
        }
        assertThat(isAnySeen(cohort.fit(setting))).isFalse();
        assertThat(isAnySeen(cohort.fit())).isTrue();
    }

    /** Components of two unrelated views load on both. */
    @Test
    void loadingsInTwoViewsDoNotMakeAFactorShared() {
        Cohort cohort = new Cohort(40, 1).noisy("a", 60, (n, d) -> 0).noisy("b", 60, (n, d) -> 0);
        FittedModel model = cohort.fit(new Pca(), "max-factors=3", "screen=false");
        assertThat(model.viewsOf(0)).hasSize(2);
        assertThat(FitFindings.of(model, Optional.empty()).factors())
                .noneMatch(FactorProfile::shared)
                .allMatch(factor -> factor.scope().startsWith("confirmed only in"));
    }

    @Test
    void viewsWithHardlyASampleInCommonAreNotTested() {
        Dataset data = new Cohort(60, 1).withFactor("a", 0).withFactor("b", 0).data();
        Dataset apart = Dataset.of(
                data.views().get(0).selectSamples(IntStream.range(0, 32).toArray()),
                data.views().get(1).selectSamples(IntStream.range(29, 60).toArray()));
        FittedModel model = new Analysis(new Cvi()).fit(apart);
        assertThat(Sharing.of(model, 0))
                .singleElement()
                .satisfies(test -> assertThat(List.of(test.r(), test.q())).containsExactly(Double.NaN, 1.0));
    }

    private static boolean isAnySeen(FittedModel model) {
        return IntStream.range(0, model.factors())
                .boxed()
                .flatMap(k -> Sharing.of(model, k).stream())
                .anyMatch(Sharing::isSeen);
    }
}
