package org.ngfa.core.internal.inference.tile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.PlantedCounts;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.inference.ExpandedStrip;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.inference.fit.Precision;
import org.ngfa.core.internal.model.entries.NegativeBinomial;
import org.ngfa.core.internal.model.entries.Poisson;
import org.ngfa.core.internal.model.entries.TemperedCounts;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.internal.numerics.kernel.SingleKernels;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;

/** Single precision against double. The tolerances are those that the manual states. */
class SinglePrecisionTest {
    private static final int SAMPLES = 1100;
    private static final int FEATURES = 150;
    private static final int WIDTH = 19;

    @BeforeEach
    void needsTheVectorKernels() {
        assumeTrue(KernelChoice.best().single().isPresent());
    }

    @Test
    void exponentialsAndLogarithmsAreGoodToHalfAMillionth() {
        SingleKernels kernels = KernelChoice.best().single().orElseThrow();
        float[] given = new float[4096];
        IntStream.range(0, given.length).forEach(i -> given[i] = (i - 2048) / 35f);
        float[] powers = given.clone();
        kernels.exp(powers, powers.length);
        float[] logs = powers.clone();
        kernels.log(logs, logs.length);

        for (int i = 0; i < given.length; i++) {
            assertThat(powers[i] / Math.exp(given[i])).isCloseTo(1, within(5e-7));
            assertThat((double) logs[i]).isCloseTo(Math.log(powers[i]), within(5e-7 * Math.abs(given[i])));
        }
    }

    static Stream<Arguments> passes() {
        List<EntryLikelihood> plain = List.of(new NegativeBinomial(), new Poisson());
        return Stream.of(true, false)
                .flatMap(bySample -> plain.stream()
                        .flatMap(likelihood -> Stream.of(
                                Arguments.of(likelihood, Expansion.Kind.APPROXIMATE, bySample),
                                        Arguments.of(likelihood, Expansion.Kind.EXACT, bySample),
                                Arguments.of(likelihood, Expansion.Kind.BOUND, bySample),
                                        Arguments.of(
                                                new TemperedCounts(likelihood), Expansion.Kind.GRADIENT, bySample))));
    }

    /** The view has gaps, absent samples, sparse and full tiles, edges of both kinds, and dispersions up to nearly Poisson. */
    @ParameterizedTest
    @MethodSource("passes")
    void theSumsOfAPassAgree(EntryLikelihood likelihood, Expansion.Kind kind, boolean bySample) {
        SplittableRandom random = new SplittableRandom(1);
        Matrix counts = Matrix.generate(
                SAMPLES,
                FEATURES,
                (n, d) -> n % 50 == 0
                        ? 0
                        : random.nextInt(40) == 0
                                ? Double.NaN
                                : random.nextInt(d < 64 ? 9 : 2) == 0 ? random.nextInt(6) : 0);
        Operand scores = operand(SAMPLES, random);
        Operand loadings = operand(FEATURES, random);
        Expansion expansion = new Expansion(
                kind,
                likelihood,
                scores,
                loadings,
                Series.generate(likelihood instanceof Poisson ? 0 : FEATURES, d -> Math.pow(10, d % 6 - 1)),
                0);
        Function<Boolean, List<double[]>> sums = single -> {
            try (Workers workers = new Workers(2)) {
                TiledView tiles = new TiledView(
                        SAMPLES,
                        FEATURES,
                        (n, first, count, target, offset) ->
                                System.arraycopy(counts.row(n), first, target, offset, count),
                        false,
                        new double[FEATURES],
                        workers);
                ViewOutline outline = new ViewOutline(
                        SAMPLES, FEATURES, n -> n % 50 > 0, true, d -> new EntryFeature("f", 0, 1, 0, 5), single);
                Products products = new LocalProducts(List.of(tiles), List.of(outline), KernelChoice.best(), workers);
                return bySample
                        ? products.forSamples(
                                List.of(loadings.expanded(expansion)), strips -> numbers(strips.get(0), kind))
                        : products.forFeatures(List.of(scores.expanded(expansion)), strip -> numbers(strip, kind));
            }
        };

        double[] exact =
                sums.apply(false).stream().flatMapToDouble(Arrays::stream).toArray();
        double[] rounded =
                sums.apply(true).stream().flatMapToDouble(Arrays::stream).toArray();

        assertThat(largestGap(rounded, exact)).isPositive().isLessThan(5e-6 * (bySample ? FEATURES : SAMPLES));
    }

    @Test
    void aFitAgreesAndTheThreadsStillChangeNoNumber() {
        Dataset data = PlantedCounts.draw(700, 3, 0.5, 0, 5);
        Settings counts = Settings.defaults().with("likelihood", "counts");
        FittedModel exact = new Cvi().fit(data, counts.with("arithmetic", "double"));
        FittedModel rounded = new Cvi()
                .fit(
                        data,
                        counts.with("arithmetic", "single"),
                        FitContext.defaults().withThreads(1));

        assertThat(rounded.factors()).isEqualTo(exact.factors()).isEqualTo(3);
        assertThat(rounded.diagnostics().objective())
                .isNotEqualTo(exact.diagnostics().objective())
                .isCloseTo(exact.diagnostics().objective(), within(5e-6 * 700 * 160));
        IntStream.range(0, 3)
                .forEach(k -> assertThat(largestGap(
                                rounded.scores().mean().column(k),
                                exact.scores().mean().column(k)))
                        .isLessThan(0.01));
        assertThat(new Cvi()
                        .fit(
                                data,
                                counts.with("arithmetic", "single"),
                                FitContext.defaults().withThreads(3)))
                .isEqualTo(rounded);
    }

    @Test
    void smallViewsAndHugeCountsStayInDouble() {
        assertThat(Precision.isSingle(Settings.defaults(), 1e6, 1e6)).isTrue();
        assertThat(Precision.isSingle(Settings.defaults(), 1e5, 1e5)).isFalse();
        assertThat(Precision.isSingle(Settings.defaults(), 1e6, 1e6 * 1000 * 1000))
                .isFalse();
    }

    private static double largestGap(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> Math.abs(first[i] - second[i]))
                .max()
                .orElseThrow();
    }

    private static Operand operand(int rows, SplittableRandom random) {
        return new Operand(
                random.doubles((long) rows * WIDTH, -0.6, 0.6).toArray(),
                random.doubles((long) rows * WIDTH, 0, 0.02).toArray(),
                WIDTH,
                IntStream.range(0, WIDTH).toArray(),
                null,
                Operand.Wanted.GRAM);
    }

    private static double[] numbers(Strip strip, Expansion.Kind kind) {
        ExpandedStrip sums = (ExpandedStrip) strip;
        return IntStream.range(strip.from(), strip.to())
                .boxed()
                .flatMapToDouble(line -> {
                    DoubleStream products = IntStream.range(0, WIDTH).mapToDouble(c -> strip.product(line, c));
                    DoubleStream totals = DoubleStream.of(sums.bound(line), sums.slope(line), sums.curvature(line));
                    return switch (kind) {
                        case GRADIENT -> products;
                        case BOUND -> totals;
                        default ->
                            Stream.of(products, totals, Arrays.stream(strip.gram(line)))
                                    .flatMapToDouble(part -> part);
                    };
                })
                .toArray();
    }
}
