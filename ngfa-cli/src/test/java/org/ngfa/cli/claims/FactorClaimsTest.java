package org.ngfa.cli.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.baselines.Pca;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.engine.Gibbs;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.internal.analysis.screening.Screening;
import org.ngfa.core.internal.model.design.Courses;
import org.ngfa.core.internal.model.design.InformedFactor;
import org.ngfa.core.internal.model.design.SampleGroups;
import org.ngfa.core.internal.model.entries.DerivedLikelihood;
import org.ngfa.core.internal.model.entries.Poisson;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.sets.Enrichment;
import org.ngfa.core.sets.FeatureSets;

/** What is said of the factors: that they exist, come back, are shared, follow something, and that the fit converged. */
class FactorClaimsTest {
    private static final String NO_REFITS = "resamples=0";

    @TempDir
    private Path folder;

    @Test
    void noiseHasNoFactorsAndAPlantedOneIsFound() {
        assertThat(Cohort.rate(
                        20,
                        50,
                        cohort -> cohort.noisy("a", 40, (n, d) -> 0)
                                        .fit(NO_REFITS)
                                        .factors()
                                > 0))
                .isLessThanOrEqualTo(0.05);
        assertThat(Cohort.rate(
                        10,
                        50,
                        cohort -> cohort.withFactor("a", 0).fit(NO_REFITS).factors() == 1))
                .isGreaterThanOrEqualTo(0.9);
    }

    @Test
    void aShareOfVarianceIsThatOfThePlantedFactorAndNoneElsewhere() {
        Cohort cohort = new Cohort(300, 1).withFactor("a", 0).noisy("b", 30, (n, d) -> 0);
        FittedModel model = cohort.fit(NO_REFITS);
        double signal = 22.5 * StatUtils.variance(cohort.scores.column(0));

        // The scores also take up the noise along their own direction.
        assertThat(model.view("a").totalVarianceExplained()).isCloseTo((signal + 1) / (signal + 30), within(0.03));
        assertThat(model.view("b").totalVarianceExplained()).isLessThan(0.002);
    }

    @Test
    void privateFactorsAreNotCalledShared() {
        assertThat(Cohort.rate(
                        20,
                        50,
                        cohort -> cohort.withFactor("a", 0)
                                .withFactor("b", 1)
                                .answer(NO_REFITS)
                                .contains("shared")))
                .isLessThanOrEqualTo(0.1);
        assertThat(new Cohort(50, 1).withFactor("a", 0).withFactor("b", 0).answer(NO_REFITS))
                .contains("factor 1 is shared by both views");
    }

    @Test
    void aFeatureOutsideAFactorIsSeldomIncluded() {
        ToDoubleBiFunction<Cohort, Integer> included = (cohort, third) -> {
            Matrix inclusion =
                    cohort.withFactor("a", 0).fit(NO_REFITS).view("a").inclusion();
            return IntStream.range(0, 10)
                            .filter(i -> inclusion.get(3 * i + third, 0) > 0.95)
                            .count()
                    / 10.0;
        };

        assertThat(Cohort.mean(20, 50, cohort -> included.applyAsDouble(cohort, 1)))
                .isLessThan(0.02);
        assertThat(Cohort.mean(3, 50, cohort -> included.applyAsDouble(cohort, 0)))
                .isEqualTo(1);
    }

    /** A factor of one subject's own is in no new subject, however often that subject was measured. */
    @Test
    void whatOneSubjectHasIsNotReproducible() {
        Cohort cohort = new Cohort(120, 2).column("subject", n -> "p" + n / 20);
        cohort.noisy("a", 30, (n, d) -> cohort.signal(0, n, d) + (n < 20 && d % 3 == 1 ? 4 : 0));

        assertThat(cohort.answer()).contains("1 of the 2 factors is reproducible");
        assertThat(cohort.answer("subject=none")).contains("All 2 factors are reproducible");
    }

    @Test
    void componentsOfNoiseAreNotReproducible() {
        assertThat(Cohort.mean(
                        6,
                        50,
                        cohort ->
                                FactorTrust.of(cohort.noisy("a", 40, (n, d) -> 0)
                                                        .fit(new Pca(), "max-factors=5", "screen=false"))
                                                .stream()
                                                .filter(factor -> factor.reproducible() == FactorTrust.Reproducible.YES)
                                                .count()
                                        / 5.0))
                .isLessThanOrEqualTo(0.1);
    }

    @Test
    void coinsAreFollowedOnceInTwenty() {
        assertThat(Cohort.rate(
                        60,
                        40,
                        cohort -> cohort.withFactor("a", 0)
                                .column("coin", n -> cohort.random.nextBoolean())
                                .column("number", n -> cohort.random.nextDouble())
                                .answer(NO_REFITS)
                                .contains("1 follows")))
                .isLessThanOrEqualTo(0.12);
        Cohort cohort = new Cohort(40, 3).withFactor("a", 0);
        assertThat(cohort.column("grade", n -> cohort.scores.get(n, 0) > 0).answer(NO_REFITS))
                .contains("factor 1 follows grade");
    }

    @Test
    void independentFactorsAreNotCalledCorrelated() {
        DoubleFunction<Predicate<Cohort>> told = r -> cohort -> cohort.withFactor("a", 0)
                .noisy(
                        "b",
                        30,
                        (n, d) -> d % 3 == 0
                                ? 1.5 * (r * cohort.scores.get(n, 0) + Math.sqrt(1 - r * r) * cohort.scores.get(n, 1))
                                : 0)
                .answer(NO_REFITS)
                .contains("are correlated");

        assertThat(Cohort.rate(20, 30, told.apply(0))).isZero();
        assertThat(Cohort.rate(3, 150, told.apply(0.65))).isEqualTo(1);
    }

    @Test
    void aFactorIsSmoothOnlyOverItsOwnTime() {
        ToDoubleFunction<Cohort> smoothness = cohort -> Courses.of(cohort.fit(NO_REFITS, "smooth-over=day"))
                .orElseThrow()
                .smoothness(0);

        assertThat(Cohort.rate(
                        20,
                        60,
                        cohort -> smoothness.applyAsDouble(
                                        cohort.withFactor("a", 0).column("day", n -> n))
                                > 0.1))
                .isLessThanOrEqualTo(0.05);
        assertThat(smoothness.applyAsDouble(wave().column("day", n -> n))).isGreaterThan(0.8);
    }

    @Test
    void farTimesAreNamed() {
        assertThat(wave().column("day", n -> n == 5 ? 9999 : n == 6 ? -999 : n).answer(NO_REFITS, "smooth-over=day"))
                .contains("'9999', '-999' for 's5', 's6'", "Smoothing over so wide a range");
        assertThat(wave().column("day", n -> 1 << n % 8).answer(NO_REFITS, "smooth-over=day"))
                .doesNotContain("far from");
    }

    @Test
    void aFactorIsAbsentOnlyFromAGroupThatLacksIt() {
        ToDoubleFunction<Cohort> share = cohort -> SampleGroups.of(
                        cohort.column("site", n -> "g" + n % 2).fit(NO_REFITS, "groups=site"))
                .orElseThrow()
                .shares("a")
                .get(1, 0);
        Cohort lacking = new Cohort(80, 4);

        assertThat(Cohort.rate(10, 80, cohort -> share.applyAsDouble(cohort.withFactor("a", 0)) < 0.2))
                .isZero();
        assertThat(share.applyAsDouble(lacking.noisy("a", 30, (n, d) -> n % 2 == 0 ? lacking.signal(0, n, d) : 0)))
                .isLessThan(0.02);
    }

    @Test
    void randomSetsAreSeldomEnrichedOrTakenOn() {
        assertThat(Cohort.rate(
                        20,
                        50,
                        cohort -> !Enrichment.of(wide(cohort).fit(NO_REFITS), FeatureSets.read(sets(cohort, false)))
                                .highlights()
                                .isEmpty()))
                .isLessThanOrEqualTo(0.15);
        assertThat(Cohort.rate(
                        10,
                        50,
                        cohort -> !InformedFactor.of(wide(cohort).fit(NO_REFITS, "informed-by=" + sets(cohort, false)))
                                .isEmpty()))
                .isLessThanOrEqualTo(0.1);
    }

    @Test
    void aPlantedSetIsEnrichedAndTakenOn() {
        Cohort cohort = wide(new Cohort(50, 5));
        Path sets = sets(cohort, true);

        assertThat(Enrichment.of(cohort.fit(NO_REFITS), FeatureSets.read(sets)).highlights())
                .extracting(Enrichment.Result::set)
                .contains("set0");
        assertThat(InformedFactor.of(cohort.fit(NO_REFITS, "informed-by=" + sets)))
                .extracting(InformedFactor::set)
                .containsExactly("set0");
    }

    @Test
    void ordinaryDataHaveNothingSetAsideAndNoNuisanceFactor() {
        assertThat(Cohort.rate(20, 60, cohort -> {
                    FittedModel model = cohort.withFactor("a", 0).fit(NO_REFITS);
                    return !Screening.of(model).equals(new Screening(List.of(), List.of(), List.of()))
                            || FactorTrust.of(model).stream()
                                    .anyMatch(factor -> factor.kind() != FactorTrust.Kind.MAIN);
                }))
                .isLessThanOrEqualTo(0.05);
    }

    @Test
    void aFitThatWasCutShortHasNotConverged() {
        Cohort cohort = new Cohort(50, 6).withFactor("a", 0).withFactor("b", 1);

        assertThat(cohort.fit(NO_REFITS).diagnostics().converged()).isTrue();
        assertThat(cohort.answer(NO_REFITS)).doesNotContain("ceiling", "stalled");
        assertThat(cohort.fit(NO_REFITS, "max-iterations=2").diagnostics().converged())
                .isFalse();
        assertThat(cohort.answer(NO_REFITS, "max-factors=1")).contains("ceiling of 1 factor");
    }

    @Test
    void norHasOneThatCannotClimb() {
        Cohort cohort = new Cohort(50, 7);
        cohort.view("a", 30, (n, d) -> cohort.count(2 + 0.5 * cohort.signal(0, n, d)));
        Method method = new Cvi(Parts.builtIn()
                .withLikelihood(
                        PriorType.of("downhill", "Wrong gradients", List.of(), given -> new Downhill(new Poisson()))));
        Diagnostics stalled = cohort.fit(method, NO_REFITS, "likelihood=downhill", "screen=false")
                .diagnostics();

        assertThat(stalled.converged()).isFalse();
        assertThat(stalled.warnings()).anyMatch(warning -> warning.contains("stalled"));
        assertThat(cohort.fit(NO_REFITS, "likelihood=poisson").diagnostics().converged())
                .isTrue();
    }

    @Test
    void chainsAgreeOnlyOnceTheyHaveMixed() {
        Function<String[], Predicate<Cohort>> converges = settings -> cohort -> cohort.withFactor("a", 0)
                .withFactor("b", 1)
                .fit(new Gibbs(), settings)
                .diagnostics()
                .converged();

        assertThat(Cohort.rate(4, 50, converges.apply(new String[] {NO_REFITS})))
                .isGreaterThanOrEqualTo(0.5);
        assertThat(Cohort.rate(10, 50, converges.apply(new String[] {NO_REFITS, "start=random", "max-iterations=12"})))
                .isZero();
    }

    private record Downhill(EntryLikelihood of) implements DerivedLikelihood {
        @Override
        public void expand(Entries entries) {
            of.expand(entries);
            Arrays.setAll(entries.gradients(), i -> -entries.gradients()[i]);
        }
    }

    private static Cohort wave() {
        return new Cohort(80, 9).noisy("a", 30, (n, d) -> d % 2 * 2 * Math.sin(n / 8.0));
    }

    /** The factor loads on the first fifteen of 150 features. */
    private static Cohort wide(Cohort cohort) {
        return cohort.noisy("a", 150, (n, d) -> d < 15 ? 1.5 * cohort.scores.get(n, 0) : 0);
    }

    private Path sets(Cohort cohort, boolean planted) {
        List<String> lines = IntStream.range(0, 40)
                .mapToObj(set -> (planted && set == 0
                                ? IntStream.range(0, 15)
                                : cohort.random.ints(0, 150).distinct().limit(15))
                        .mapToObj(d -> "a" + d)
                        .collect(Collectors.joining("\t", "set" + set + "\t\t", "")))
                .toList();
        try {
            return Files.write(folder.resolve("sets.gmt"), lines);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
