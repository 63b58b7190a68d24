package org.ngfa.core.internal.inference.variational.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ngfa.core.internal.inference.variational.search.Landscape.match;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.model.LoadingPrior;

/** The moves that add a factor, or a factor to a view: each from the truth less one piece, and from the whole truth. */
class AddingMovesTest {
    private static final int SET_SIZE = 15;
    private static final int SETS = 40;

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void addFindsTheFactorThatWasLeftOut(int seed) {
        Planted planted = threeFactors(seed);
        double[][] truth = Landscape.truth(planted);
        try (Landscape landscape = Landscape.gaussian(planted.data())) {
            VariationalState lacking = landscape.settledAt(truth[0], truth[1]);
            assertThat(match(truth[2], lacking)).isLessThan(0.4);

            VariationalState mended = landscape.after("add", lacking);

            assertThat(mended.factors()).isEqualTo(3);
            assertThat(match(truth[2], mended)).isGreaterThan(0.9);
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void addLeavesTheTruthAlone(int seed) {
        Planted planted = threeFactors(seed);
        try (Landscape landscape = Landscape.gaussian(planted.data())) {
            assertThat(landscape.accepts("add", landscape.settledAt(Landscape.truth(planted))))
                    .isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void nothingIsAddedAtTheCeiling(int seed) {
        Planted planted = threeFactors(seed);
        double[][] truth = Landscape.truth(planted);
        try (Landscape landscape = Landscape.gaussian(planted.data(), 2)) {
            VariationalState lacking = landscape.settledAt(truth[0], truth[1]);
            assertThat(List.of("add", "add-weighted", "add-shared"))
                    .noneMatch(move -> landscape.proposes(move, lacking));
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void addWeightedFindsAFactorThatNoisyFeaturesHideFromAdd(int seed) {
        double[] hidden = normals(seed, 100);
        try (Landscape landscape = Landscape.gaussian(amongNoisyFeatures(hidden, seed))) {
            VariationalState empty = landscape.settledAt();
            assertThat(landscape.accepts("add", empty)).isFalse();

            VariationalState mended = landscape.after("add-weighted", empty);

            assertThat(mended.factors()).isOne();
            assertThat(match(hidden, mended)).isGreaterThan(0.9);
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void addWeightedTakesNoNoisyFeatureForAFactor(int seed) {
        double[] hidden = normals(seed, 100);
        try (Landscape landscape = Landscape.gaussian(amongNoisyFeatures(hidden, seed))) {
            VariationalState whole = landscape.settled(landscape.problem.add(landscape.settledAt(), List.of(hidden)));

            assertThat(whole.factors()).isOne();
            assertThat(landscape.accepts("add-weighted", whole)).isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void addSharedFindsAFactorThatIsWeakInEachView(int seed) {
        double[] shared = normals(seed, 400);
        try (Landscape landscape = Landscape.gaussian(thinlySpread(shared, seed))) {
            VariationalState mended = landscape.after("add-shared", landscape.settledAt());

            assertThat(mended.factors()).isOne();
            assertThat(mended.pairs()).isEqualTo(landscape.problem.views());
            assertThat(match(shared, mended)).isGreaterThan(0.8);
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void addSharedLeavesTheTruthAlone(int seed) {
        double[] shared = normals(seed, 400);
        try (Landscape landscape = Landscape.gaussian(thinlySpread(shared, seed))) {
            assertThat(landscape.accepts("add-shared", landscape.settledAt(shared)))
                    .isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void addFaintFindsAFactorThatNearlyEmptyFeaturesHide(int seed) {
        double[] faint = normals(seed, 200);
        try (Landscape landscape = Landscape.counts(amongNearlyEmptyFeatures(faint, seed))) {
            VariationalState empty = landscape.settledAt();
            assertThat(landscape.accepts("add-weighted", empty)).isFalse();

            VariationalState mended = landscape.after("add-faint", empty);

            assertThat(mended.factors()).isOne();
            assertThat(match(faint, mended)).isGreaterThan(0.7);
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void addFaintKeepsNothingFromNoiseAndLeavesGaussianViewsAlone(int seed) {
        Dataset noise = amongNearlyEmptyFeatures(new double[200], seed);
        try (Landscape counts = Landscape.counts(noise);
                Landscape gaussian = Landscape.gaussian(noise)) {
            assertThat(counts.accepts("add-faint", counts.settledAt())).isFalse();
            assertThat(gaussian.proposes("add-faint", gaussian.settledAt())).isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void addInSetsFindsAWeakFactorInItsSet(int seed) throws IOException {
        double[] weak = normals(seed, 60);
        Dataset data = inTheFirstFeatures(weak, seed);
        try (Landscape landscape = Landscape.gaussian(data, sets(data, d -> d / SET_SIZE))) {
            VariationalState mended = landscape.after("add-in-sets", landscape.settledAt());

            assertThat(mended.factors()).isOne();
            assertThat(match(weak, mended)).isGreaterThan(0.75);
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void addInSetsFindsNothingInSetsThatCutAcrossTheFactor(int seed) throws IOException {
        Dataset data = inTheFirstFeatures(normals(seed, 60), seed);
        try (Landscape across = Landscape.gaussian(data, sets(data, d -> d % SETS));
                Landscape withoutSets = Landscape.gaussian(data)) {
            assertThat(across.accepts("add-in-sets", across.settledAt())).isFalse();
            assertThat(withoutSets.proposes("add-in-sets", withoutSets.settledAt()))
                    .isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void extendSwitchesAFactorOnInTheViewThatLacksIt(int seed) {
        Planted planted = threeFactors(seed);
        try (Landscape landscape = Landscape.gaussian(planted.data())) {
            VariationalState lacking = landscape.settled(landscape.problem.reshape(
                    landscape.at(Landscape.truth(planted)), (m, k) -> k == 2 ? m == 1 : m == 0));
            assertThat(lacking.isOn(1, 0)).isFalse();

            VariationalState mended = landscape.after("extend", lacking);

            assertThat(mended.isOn(1, 0)).isTrue();
            assertThat(mended.pairs()).isEqualTo(4);
        }
    }

    @ParameterizedTest
    @MethodSource(Landscape.SEEDS)
    void extendKeepsAFactorOutOfAViewThatItIsNotIn(int seed) {
        Planted planted = threeFactors(seed);
        try (Landscape landscape = Landscape.gaussian(planted.data())) {
            VariationalState whole = landscape.settled(
                    landscape.problem.reshape(landscape.at(Landscape.truth(planted)), (m, k) -> k == 0 || k == m + 1));

            assertThat(whole.pairs()).isEqualTo(4);
            assertThat(landscape.accepts("extend", whole)).isFalse();
        }
    }

    /** One factor in both views, and one in each. */
    private static Planted threeFactors(int seed) {
        return Planted.draw(List.of("ss-", "s-s"), 100, new int[] {100, 100}, 2, 0, seed);
    }

    /** A factor in 20 features, beside 40 of thirty times their noise. */
    private static Dataset amongNoisyFeatures(double[] scores, int seed) {
        SplittableRandom random = new SplittableRandom(-seed);
        return Dataset.of(view(
                "uneven",
                scores.length,
                60,
                (n, d) -> d < 20 ? scores[n] + random.nextGaussian() : 30 * random.nextGaussian()));
    }

    /** A factor in 6 of 40 features that have two counts in a sample, beside 400 that have one in fifty samples. */
    private static Dataset amongNearlyEmptyFeatures(double[] scores, int seed) {
        SplittableRandom random = new SplittableRandom(-seed);
        return Dataset.of(view(
                "counts",
                scores.length,
                440,
                (n, d) -> PoissonSampler.of(
                                random::nextLong,
                                d < 40 ? 2 * Math.exp(d < 6 ? (d % 2 - 0.5) * 0.9 * scores[n] : 0) : 0.02)
                        .sample()));
    }

    /** Eight views, in each of which two features have a fifth of their variance from the factor. */
    private static Dataset thinlySpread(double[] scores, int seed) {
        SplittableRandom random = new SplittableRandom(-seed);
        return Dataset.of(IntStream.range(0, 8)
                .mapToObj(m -> view(
                        "view" + m, scores.length, 30, (n, d) -> (d < 2 ? scores[n] / 2 : 0) + random.nextGaussian()))
                .toList());
    }

    /** A factor in the first set's worth of features. */
    private static Dataset inTheFirstFeatures(double[] scores, int seed) {
        SplittableRandom random = new SplittableRandom(-seed);
        return Dataset.of(view(
                "genes",
                scores.length,
                SETS * SET_SIZE,
                (n, d) -> (d < SET_SIZE ? 0.55 * scores[n] : 0) + random.nextGaussian()));
    }

    private LoadingPrior sets(Dataset data, IntUnaryOperator setOfFeature) throws IOException {
        List<String> features = data.views().get(0).features();
        List<String> lines = IntStream.range(0, SETS)
                .mapToObj(set -> IntStream.range(0, features.size())
                        .filter(d -> setOfFeature.applyAsInt(d) == set)
                        .mapToObj(features::get)
                        .collect(Collectors.joining("\t", "set" + set + "\t-\t", "")))
                .toList();
        Path file = Files.write(folder.resolve("sets.gmt"), lines);
        return Parts.builtIn().loadings().stream()
                .filter(type -> type.name().equals("sets"))
                .findFirst()
                .orElseThrow()
                .factory()
                .apply(Settings.defaults().with("informed-by", file.toString()));
    }

    private static View view(String name, int samples, int features, Matrix.Cell cell) {
        return View.of(name, Matrix.generate(samples, features, cell).toArray());
    }

    /** With a variance of exactly 1, so that a factor is as strong under every seed. */
    private static double[] normals(int seed, int count) {
        SplittableRandom random = new SplittableRandom(seed);
        return StatUtils.normalize(
                DoubleStream.generate(random::nextGaussian).limit(count).toArray());
    }
}
