package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Annotations;
import org.ngfa.core.Attributes;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.Prediction;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.numerics.Draws;

/** Whole fits of counts, binary and heavy-tailed views, against the truth that they were drawn from. */
class EntryLikelihoodsTest {
    private static final int SAMPLES = 160;
    private static final int FEATURES = 40;
    private static final double DISPERSION = 8;
    private static final Planted TRUTH =
            Planted.draw(List.of("dd", "d-", "-d"), SAMPLES, new int[] {FEATURES, FEATURES, FEATURES}, 1, 0, 1);
    private static final double[] LOG_SIZES =
            new Random(2).doubles(SAMPLES, -1, 1).toArray();
    private static final Dataset DATA = draw();
    private static final Settings MIXED = Settings.defaults().with("likelihood", "auto,noisy=student");
    private static final FittedModel MODEL = new Cvi().fit(DATA, MIXED);

    @Test
    void viewsOfThreeKindsWithGapsGiveTheTrueModel() {
        assertThat(Stream.of("counts", "flags", "noisy").map(MODEL::likelihood))
                .containsExactly("counts", "binary", "student");
        assertThat(MODEL.factors()).isEqualTo(2);
        assertThat(MODEL.diagnostics().converged()).isTrue();
        for (int k = 0; k < 2; k++) {
            double[] scores = Matrix.of(TRUTH.scores()).column(k);
            int found = partner(MODEL, scores);
            assertThat(Math.abs(correlation(scores, MODEL.scores().mean().column(found))))
                    .isGreaterThan(0.95);
            double slope =
                    StatUtils.sumSq(MODEL.view("counts").loadings().mean().column(found))
                            / StatUtils.sumSq(TRUTH.loadings().get(0)[k]);
            assertThat(Math.sqrt(slope)).as("log fold changes").isCloseTo(0.5, within(0.07));
        }
        Attributes counts = MODEL.attributes().child("likelihoods").child("counts");
        assertThat(correlation(
                        LOG_SIZES,
                        counts.child("by-sample").series("log-size-factor").toArray()))
                .isGreaterThan(0.95);
        assertThat(StatUtils.percentile(
                        counts.child("by-feature")
                                .child("counts")
                                .series("parameter")
                                .toArray(),
                        50))
                .isCloseTo(DISPERSION, within(2.0));
        assertThat(MODEL.view("flags").totalVarianceExplained()).isBetween(0.05, 0.3);
    }

    @Test
    void theSamplerAgreesWithTheVariationalFit() {
        FittedModel sampled = new Gibbs()
                .fit(DATA, MIXED.with("chains", 1).with("max-iterations", 80).with("thinning", 1));
        assertThat(sampled.factors()).isEqualTo(2);
        for (int k = 0; k < 2; k++) {
            int other = partner(sampled, MODEL.scores().mean().column(k));
            assertThat(Math.abs(correlation(
                            MODEL.view("counts").loadings().mean().column(k),
                            sampled.view("counts").loadings().mean().column(other))))
                    .isGreaterThan(0.99);
        }
        assertThat(sampled.view("flags").totalVarianceExplained())
                .isCloseTo(MODEL.view("flags").totalVarianceExplained(), within(0.02));
    }

    @Test
    void predictionsAreProbabilitiesAndExpectedCounts() {
        Prediction prediction = MODEL.predict(Dataset.of(DATA.views().get(0)));
        assertThat(Math.abs(correlation(
                        prediction.scores().mean().column(0),
                        MODEL.scores().mean().column(0))))
                .isGreaterThan(0.95);
        double error = 0;
        double ratio = 0;
        for (int n = 0; n < SAMPLES; n++) {
            double expected = 0;
            double seen = 0;
            for (int d = 0; d < FEATURES; d++) {
                error += Math.abs(prediction.mean("flags", n, d) - 1 / (1 + Math.exp(1 - signal(1, n, d))));
                double count = DATA.get(0, n, d);
                expected += Double.isNaN(count) ? 0 : prediction.mean("counts", n, d);
                seen += Double.isNaN(count) ? 0 : count;
            }
            ratio += expected / seen;
        }
        assertThat(error / SAMPLES / FEATURES).isLessThan(0.06);
        assertThat(ratio / SAMPLES).isCloseTo(1, within(0.05));
    }

    @Test
    void sizeFactorsCanComeFromTheMetadata() {
        Map<String, Double> sizes = new HashMap<>();
        IntStream.range(0, SAMPLES).forEach(n -> sizes.put(DATA.samples().get(n), Math.exp(LOG_SIZES[n])));
        Dataset counts = Dataset.of(DATA.views().get(0));
        Settings settings = Settings.defaults()
                .with("likelihood", "poisson")
                .with("size-factors", "reads")
                .with("search", false);
        FittedModel model =
                new MeanField().fit(counts.withAnnotations(Annotations.NONE.withNumbers("reads", sizes)), settings);
        assertThat(model.attributes()
                        .child("likelihoods")
                        .child("counts")
                        .child("by-sample")
                        .series("log-size-factor")
                        .toArray())
                .containsExactly(LOG_SIZES, within(1e-12));
        sizes.remove("sample7");
        assertThatThrownBy(() ->
                        new Cvi().fit(counts.withAnnotations(Annotations.NONE.withNumbers("reads", sizes)), settings))
                .hasMessageContainingAll("'reads'", "'sample7'");
    }

    @Test
    void whatCannotBeFittedIsRefusedByName() {
        assertThatThrownBy(() -> new Cvi().fit(DATA, Settings.defaults().with("likelihood", "counts")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'noisy'", "sample '", "feature '");
        assertThatThrownBy(() -> new Cvi().fit(DATA, Settings.defaults().with("likelihood", "flag=binary")))
                .hasMessageContainingAll("'flag'", "flags");
        assertThatThrownBy(() -> new Gibbs().resolve(Settings.defaults().with("likelihood", "poisson")))
                .hasMessageContainingAll("'gibbs'", "'poisson'", "counts");
        assertThatThrownBy(() -> MODEL.predict(Dataset.of(DATA.views().get(0).renamed("flags"))))
                .hasMessageContaining("0 and 1");
    }

    @Test
    void theThreadsAndABreakChangeNoNumber() {
        List<byte[]> saved = new ArrayList<>();
        Settings brief = MIXED.with("max-iterations", 12);
        FittedModel whole = new Cvi()
                .fit(DATA, brief, FitContext.defaults().withThreads(1).withCheckpoints(store(Optional.empty(), saved)));
        assertThat(new Cvi()
                        .fit(
                                DATA,
                                brief,
                                FitContext.defaults()
                                        .withThreads(2)
                                        .withCheckpoints(store(Optional.of(saved.get(4)), new ArrayList<>()))))
                .isEqualTo(whole);
    }

    /** Counts over ten orders of magnitude, a sample of zeros and features with one count. */
    @Property(seed = "1", tries = 12)
    void noFitDiverges(@ForAll long seed, @ForAll boolean poisson) {
        Random random = new Random(seed);
        View view = View.of(
                "v",
                Matrix.generate(
                                12,
                                9,
                                (n, d) -> n == 0
                                        ? 0
                                        : d < 2
                                                ? (n == d + 1 ? 1e6 : 0)
                                                : Math.floor(Math.exp(d * random.nextGaussian())))
                        .toArray());
        Diagnostics fit = new Cvi()
                .fit(
                        Dataset.of(view),
                        Settings.defaults()
                                .with("likelihood", poisson ? "poisson" : "counts")
                                .with("max-iterations", 150))
                .diagnostics();
        assertThat(fit.objective())
                .isFinite()
                .isGreaterThanOrEqualTo(fit.trace().get(0).objective() - 1);
    }

    private static Checkpoints store(Optional<byte[]> from, List<byte[]> to) {
        return new Checkpoints() {
            @Override
            public Optional<byte[]> saved() {
                return from;
            }

            @Override
            public void offer(Supplier<byte[]> state) {
                to.add(state.get());
            }
        };
    }

    private static int partner(FittedModel model, double[] scores) {
        return IntStream.range(0, model.factors())
                .boxed()
                .max(Comparator.comparingDouble(
                        k -> Math.abs(correlation(scores, model.scores().mean().column(k)))))
                .orElseThrow();
    }

    private static double correlation(double[] first, double[] second) {
        return new PearsonsCorrelation().correlation(first, second);
    }

    private static double signal(int view, int n, int d) {
        return IntStream.range(0, 2)
                .mapToDouble(k -> TRUTH.scores()[n][k] * TRUTH.loadings().get(view)[k][d])
                .sum();
    }

    private static Dataset draw() {
        Random random = new Random(3);
        View counts = view(
                "counts",
                (n, d) -> random.nextDouble() < 0.05
                        ? Double.NaN
                        : PoissonSampler.of(
                                        random::nextLong,
                                        Draws.gamma(random, DISPERSION, DISPERSION)
                                                * Math.exp(2 + LOG_SIZES[n] + signal(0, n, d) / 2))
                                .sample());
        View flags = view("flags", (n, d) -> random.nextDouble() < 1 / (1 + Math.exp(1 - signal(1, n, d))) ? 1 : 0);
        View noisy = view(
                "noisy",
                (n, d) -> 5 + signal(2, n, d) + random.nextGaussian() / Math.sqrt(Draws.gamma(random, 1.5, 1.5)));
        return Dataset.of(
                counts, flags.selectSamples(IntStream.range(3, SAMPLES).toArray()), noisy);
    }

    private static View view(String name, Matrix.Cell cell) {
        return View.of(name, Matrix.generate(SAMPLES, FEATURES, cell).toArray());
    }
}
