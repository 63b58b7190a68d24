package org.ngfa.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Annotations;
import org.ngfa.core.Attributes;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Planted;
import org.ngfa.core.Series;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.FactorTrust.Kind;
import org.ngfa.core.analysis.FactorTrust.Reproducible;
import org.ngfa.core.engine.Cvi;

class AnalysisTest {
    private static final Planted PLANTED = Planted.draw(List.of("dd-", "d-d"), 60, new int[] {30, 24}, 2, 0, 3);
    private static final Settings ONCE = Settings.defaults().with("resamples", 0);
    private static final Settings JUDGED = Settings.defaults().with("consensus", false);
    private static final FitContext ONE_THREAD = FitContext.defaults().withThreads(1);
    private static final Analysis ANALYSIS = new Analysis(new Cvi());

    /** cvi, with its answer passed through a function of the data. */
    private record Watched(BiFunction<Dataset, FittedModel, FittedModel> after) implements Method {
        @Override
        public String name() {
            return "watched";
        }

        @Override
        public String description() {
            return "cvi, watched";
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of();
        }

        @Override
        public FittedModel fit(Dataset data, Settings settings, FitContext context) {
            return after.apply(data, new Cvi().fit(data, settings, context));
        }
    }

    private record Memory(Optional<byte[]> saved, List<byte[]> offered) implements Checkpoints {
        @Override
        public void offer(Supplier<byte[]> state) {
            offered.add(state.get());
        }
    }

    @Test
    void trueFactorsOfOneFitAreReproducibleAndNeitherThreadsNorRefitsChangeThem() {
        FittedModel model = ANALYSIS.fit(PLANTED.data(), JUDGED, ONE_THREAD);

        assertThat(FactorTrust.refits(model)).isEqualTo(5);
        assertThat(FactorTrust.of(model)).hasSize(3).allSatisfy(factor -> {
            assertThat(factor.kind()).isEqualTo(Kind.MAIN);
            assertThat(factor.reproducible()).isEqualTo(Reproducible.YES);
        });
        assertThat(ANALYSIS.fit(PLANTED.data(), JUDGED, ONE_THREAD.withThreads(3)))
                .isEqualTo(model);
        FittedModel once = ANALYSIS.fit(PLANTED.data(), ONCE, ONE_THREAD);
        assertThat(once.scores()).isEqualTo(model.scores());
        assertThat(FactorTrust.of(once)).extracting(FactorTrust::reproducible).containsOnly(Reproducible.UNKNOWN);
    }

    @Test
    void stabilityIsTheMeanCosineOfTheScaledLoadings() {
        List<FittedModel> fits = new CopyOnWriteArrayList<>();
        FittedModel model = new Analysis(new Watched((data, fit) -> {
                    fits.add(fit);
                    return fit;
                }))
                .fit(PLANTED.data(), Settings.defaults(), ONE_THREAD);

        double[] first = scaled(model, model, 0);
        double expected = fits.stream()
                .skip(1)
                .mapToDouble(refit -> IntStream.range(0, refit.factors())
                        .mapToObj(k -> scaled(refit, model, k))
                        .mapToDouble(
                                other -> Math.abs(dot(first, other)) / Math.sqrt(dot(first, first) * dot(other, other)))
                        .max()
                        .orElseThrow())
                .average()
                .orElseThrow();
        assertThat(FactorTrust.of(model).get(0).stability())
                .isCloseTo(expected, within(1e-12))
                .isLessThan(1);
    }

    @Test
    void factorsThatTheRefitsDoNotFindAreNotReproducible() {
        Dataset other = Planted.draw(List.of("dd-", "d-d"), 60, new int[] {30, 24}, 2, 0, 4)
                .data();
        Method fickle = new Watched(
                (data, fit) -> data.samples().size() == 60 ? fit : new Cvi().fit(other.selectSamples(data.samples())));

        assertThat(FactorTrust.of(new Analysis(fickle).fit(PLANTED.data())))
                .extracting(FactorTrust::reproducible)
                .containsOnly(Reproducible.NO);
    }

    @Test
    void fiveRefitsLeaveOutEachSampleOnceAndKeepTheAnnotations() {
        Annotations known = Annotations.NONE.withLabels("site", Map.of("sample1", "north"));
        List<String> seen = new CopyOnWriteArrayList<>();
        new Analysis(new Watched((data, fit) -> {
                    assertThat(data.annotations()).isEqualTo(known);
                    seen.addAll(data.samples());
                    return fit;
                }))
                .fit(PLANTED.data().withAnnotations(known));

        assertThat(PLANTED.data().samples()).allMatch(sample -> Collections.frequency(seen, sample) == 1 + 4);
    }

    @Test
    void aRefitThatFailsIsLeftOutWithAWarning() {
        FittedModel model = new Analysis(new Watched((data, fit) -> {
                    if (!data.samples().contains("sample7")) {
                        throw new InputException("It needs sample7.");
                    }
                    return fit;
                }))
                .fit(PLANTED.data());

        assertThat(FactorTrust.refits(model)).isEqualTo(4);
        assertThat(model.diagnostics().warnings()).singleElement().asString().contains("4 of 5", "It needs sample7.");
    }

    @Test
    void dataOfEverySizeAreResampledByDefault() {
        Dataset million = Dataset.of(View.of("view", new double[1000][1000]));
        Dataset more = Dataset.of(View.of("view", new double[1001][1000]));

        assertThat(usualRefits(million, "counts")).isEqualTo(5);
        assertThat(usualRefits(more, "counts")).isEqualTo(5);
        assertThat(usualRefits(more, "gaussian")).isEqualTo(5);
    }

    private static int usualRefits(Dataset data, String likelihood) {
        Settings settings = Settings.defaults().with("likelihood", likelihood);
        return Resampling.count(
                new Stage.Task(new Cvi(), data, settings, ONE_THREAD, Optional.empty()), Optional.empty(), 1);
    }

    @Test
    void tooFewSamplesAreNotResampledAndAskingForItIsRefused() {
        Dataset few = PLANTED.data().selectSamples(PLANTED.data().samples().subList(0, 9));

        assertThat(FactorTrust.refits(ANALYSIS.fit(few))).isZero();
        assertThatThrownBy(() -> ANALYSIS.fit(few, Settings.defaults().with("resamples", 2)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at least 10 samples");
    }

    @Test
    void theOrderOfViewsFeaturesAndSamplesChangesNoNumber() {
        Dataset shuffled = shuffled(PLANTED.data());
        FittedModel model = ANALYSIS.fit(PLANTED.data());
        FittedModel other = ANALYSIS.fit(shuffled);

        assertThat(other.samples()).isEqualTo(shuffled.samples());
        assertThat(other.views()).extracting(view -> view.name()).containsExactly("view1", "view0");
        assertThat(FactorTrust.of(other)).isEqualTo(FactorTrust.of(model));
        for (int n = 0; n < 60; n++) {
            int place = model.samples().indexOf(other.samples().get(n));
            assertThat(other.scores().mean().row(n))
                    .isEqualTo(model.scores().mean().row(place));
        }
        for (View view : shuffled.views()) {
            assertThat(other.view(view.name()).features()).isEqualTo(view.features());
            for (int d = 0; d < view.features().size(); d++) {
                int place = model.view(view.name())
                        .features()
                        .indexOf(view.features().get(d));
                assertThat(other.view(view.name()).loadings().mean().row(d))
                        .isEqualTo(model.view(view.name()).loadings().mean().row(place));
            }
        }
    }

    @Test
    void theSeedDealsTheFoldsAndMovesOneFitOnlyFromARandomStart() {
        FittedModel first = ANALYSIS.fit(PLANTED.data(), JUDGED, ONE_THREAD);
        FittedModel second = ANALYSIS.fit(PLANTED.data(), JUDGED, ONE_THREAD.withSeed(2));
        Settings random = ONCE.with("start", "random").with("max-iterations", 5);

        assertThat(second.scores()).isEqualTo(first.scores());
        assertThat(second.provenance().seed()).isEqualTo(2);
        assertThat(FactorTrust.of(second)).isNotEqualTo(FactorTrust.of(first));
        assertThat(ANALYSIS.fit(PLANTED.data(), random, ONE_THREAD.withSeed(2)).scores())
                .isNotEqualTo(ANALYSIS.fit(PLANTED.data(), random, ONE_THREAD).scores());
    }

    @Test
    void nuisanceComesLastAndAttributesMoveWithWhatTheyDescribe() {
        Random random = new Random(1);
        double[] own = random.doubles(60, -30, 30).toArray();
        View first = PLANTED.data().views().get(0);
        Dataset data =
                shuffled(PLANTED.changed(0, (n, d) -> first.get(n, d) * (d < 2 ? 0.2 : 1) + (d < 2 ? own[n] : 0)));
        FittedModel model = new Analysis(new Watched((sorted, fit) -> fit.withAttributes(
                                "by-factor",
                                Attributes.NONE.with("share", fit.view("view0").varianceExplained()))
                        .withAttributes("by-sample", Attributes.NONE.with("name", fit.samples()))
                        .withAttributes(
                                "by-feature",
                                Attributes.NONE.with(
                                        "view1",
                                        Attributes.NONE.with(
                                                "centre", fit.view("view1").centres())))))
                .fit(data, ONCE);

        Series shares = model.view("view0").varianceExplained();
        assertThat(FactorTrust.of(model))
                .extracting(FactorTrust::kind)
                .containsExactly(Kind.MAIN, Kind.MAIN, Kind.MAIN, Kind.LOCAL);
        assertThat(shares.get(3)).isGreaterThan(shares.get(2));
        assertThat(model.attributes().child("by-factor").series("share")).isEqualTo(shares);
        assertThat(model.attributes().child("by-sample").list("name")).isEqualTo(data.samples());
        assertThat(model.attributes().child("by-feature").child("view1").series("centre"))
                .isEqualTo(model.view("view1").centres());
    }

    @Test
    void aFewFeaturesThatAreMuchOfTheirViewMakeAMainFactor() {
        Random random = new Random(1);
        double[] scores = random.doubles(60, -6, 6).toArray();
        Matrix values = Matrix.generate(60, 20, (n, d) -> (d < 5 ? scores[n] : 0) + random.nextGaussian());

        assertThat(FactorTrust.of(ANALYSIS.fit(Dataset.of(View.of("v", values.toArray())), ONCE)))
                .extracting(FactorTrust::kind)
                .containsExactly(Kind.MAIN);
    }

    @Test
    void aStableFactorOfSevenSamplesIsMainButNotReproducible() {
        Random random = new Random(1);
        Matrix values = Matrix.generate(100, 30, (n, d) -> (n % 15 == 0 && d < 15 ? 12 : 0) + random.nextGaussian());

        assertThat(FactorTrust.of(ANALYSIS.fit(Dataset.of(View.of("v", values.toArray())))))
                .singleElement()
                .satisfies(factor -> {
                    assertThat(factor.kind()).isEqualTo(Kind.MAIN);
                    assertThat(factor.stability()).isGreaterThan(0.9);
                    assertThat(factor.reproducible()).isEqualTo(Reproducible.NO);
                });
    }

    @Test
    void aFactorOfOneSampleIsAnOutlierAndNeverReproducible() {
        View first = PLANTED.data().views().get(0);
        Dataset data = PLANTED.changed(0, (n, d) -> first.get(n, d) + (n == 5 || n == 6 ? 30 * Math.sin(d * d) : 0));
        FittedModel model =
                ANALYSIS.fit(data, Settings.defaults().with("screen", false).with("noise", "view"));

        List<FactorTrust> factors = FactorTrust.of(model);
        assertThat(factors)
                .extracting(FactorTrust::kind)
                .containsExactly(Kind.MAIN, Kind.MAIN, Kind.MAIN, Kind.OUTLIER);
        assertThat(factors.get(3).reproducible()).isEqualTo(Reproducible.NO);
    }

    @Test
    void independentIndicatorsMakeNoFactors() {
        Random random = new Random(1);
        Matrix mutations = Matrix.generate(150, 40, (n, d) -> random.nextDouble() < (d < 6 ? 0.35 : 0.04) ? 1 : 0);

        assertThat(ANALYSIS.fit(Dataset.of(View.of("mutations", mutations.toArray())), ONCE)
                        .factors())
                .isZero();
    }

    @Test
    void itResumesItsOwnCheckpointsAndThoseOfTheBareMethod() {
        Dataset data = shuffled(PLANTED.data());
        for (Method method : List.of(ANALYSIS, new Cvi())) {
            Memory first = new Memory(Optional.empty(), new ArrayList<>());
            FittedModel unbroken = method.fit(
                    data, method.equals(ANALYSIS) ? JUDGED : Settings.defaults(), ONE_THREAD.withCheckpoints(first));
            Memory second = new Memory(Optional.of(first.offered().get(2)), new ArrayList<>());
            FittedModel resumed = ANALYSIS.fit(data, Settings.defaults(), ONE_THREAD.withCheckpoints(second));

            assertThat(resumed.scores()).isEqualTo(unbroken.scores());
            assertThat(second.offered()).hasSize(first.offered().size() - 3);
            assertThat(second.offered().get(0)).isEqualTo(first.offered().get(3));
        }
    }

    private static Dataset shuffled(Dataset data) {
        Random random = new Random(2);
        return Dataset.of(IntStream.of(1, 0)
                .mapToObj(data.views()::get)
                .map(view -> view.selectSamples(permutation(view.samples().size(), random))
                        .selectFeatures(permutation(view.features().size(), random)))
                .toList());
    }

    private static int[] permutation(int size, Random random) {
        return random.ints(0, size).distinct().limit(size).toArray();
    }

    private static double[] scaled(FittedModel model, FittedModel units, int factor) {
        return model.views().stream()
                .flatMapToDouble(view -> {
                    Matrix loadings = view.loadings().mean();
                    Series scales = units.view(view.name()).scales();
                    return IntStream.range(0, loadings.rows())
                            .mapToDouble(d -> loadings.get(d, factor) / scales.get(d));
                })
                .toArray();
    }

    private static double dot(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(i -> left[i] * right[i])
                .sum();
    }
}
