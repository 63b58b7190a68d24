package org.ngfa.core.internal.model.censored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.checks.DataChecks;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.engine.Gibbs;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.numerics.Vectors;

class CensoredGaussianTest {
    private static final Settings CENSORED = Settings.defaults().with("likelihood", "censored");
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    private static final double LIMIT = 20;

    /** The limit is 12 in the data, and 1 in the model. */
    private static final EntryFeature FEATURE = new EntryFeature("a", 10, 0.5, 12, 30).withParameters(2);

    @Test
    void theTailIsThatOfCommonsMath() {
        for (double z = -30; z < 9; z += 0.0137) {
            double exact = NORMAL.cumulativeProbability(z);
            assertThat(NormalTail.at(z).log()).isCloseTo(Math.log(exact), within(1e-9));
            assertThat(NormalTail.at(z).hazard()).isCloseTo(NORMAL.density(z) / exact, within(1e-6));
        }
    }

    /** A gap, a value at the limit, and one above it. */
    @ParameterizedTest
    @CsvSource({"NaN, 0.5, 0.2", "NaN, 3, 0.5", "NaN, -2, 0.1", "1, 1.5, 0", "1.5, 0.5, 0.2"})
    void anExpansionIsThatOfQuadrature(double value, double mean, double variance) {
        Entries entry = entry(value, mean, variance);
        new CensoredGaussian().expand(entry);
        double here = expected(value, mean, variance, 2);
        assertThat(entry.bounds()[0]).isCloseTo(here, within(1e-4));
        assertThat(entry.gradients()[0])
                .isCloseTo((expected(value, mean + 1e-6, variance, 2) - here) / 1e-6, within(1e-3));
        assertThat(entry.weights()[0])
                .isCloseTo(-2 * (expected(value, mean, variance + 1e-6, 2) - here) / 1e-6, within(1e-3));
        assertThat(entry.slopes()[0])
                .isCloseTo((expected(value, mean, variance, 2 * Math.exp(1e-6)) - here) / 1e-6, within(1e-3));
    }

    /** By Fisher's identity. */
    @ParameterizedTest
    @ValueSource(doubles = {-1, 0.9, 1.5, 6})
    void theDrawnGradientHasTheMeanOfTheExactOne(double mean) {
        Entries entry = entry(Double.NaN, mean, 0);
        SplittableRandom random = new SplittableRandom(1);
        double sum = 0;
        for (int draw = 0; draw < 100_000; draw++) {
            new CensoredGaussian().augment(entry, random);
            sum += entry.gradients()[0];
        }
        assertThat(sum / 100_000)
                .isCloseTo(
                        (expected(Double.NaN, mean + 1e-6, 0, 2) - expected(Double.NaN, mean, 0, 2)) / 1e-6,
                        within(0.02));
    }

    /** A third of the values are lost. Taking the gaps as random shrinks the loadings and raises the levels. */
    @ParameterizedTest
    @ValueSource(strings = {"cvi", "gibbs"})
    void itRecoversTheLoadingsAndLevelsThatAGaussianFitMisses(String engine) {
        Truth truth = Truth.draw(1, 1);
        Method method = engine.equals("cvi") ? new Cvi() : new Gibbs();
        Settings quick = engine.equals("cvi")
                ? Settings.defaults()
                : Settings.defaults()
                        .with("max-iterations", 100)
                        .with("chains", 1)
                        .with("max-factors", 2);
        FittedModel model = method.fit(truth.below(LIMIT), quick.with("likelihood", "censored"), FitContext.defaults());
        FittedModel gaussian = method.fit(truth.below(LIMIT), quick, FitContext.defaults());
        assertThat(model.factors()).isEqualTo(1);
        assertThat(truth.sizeOfLoadings(model)).isCloseTo(1, within(0.1));
        assertThat(truth.errorOfLevels(model)).isCloseTo(0, within(0.1));
        assertThat(truth.sizeOfLoadings(gaussian)).isLessThan(0.85);
        assertThat(truth.errorOfLevels(gaussian)).isGreaterThan(0.2);
    }

    @Test
    void censoredNoiseHasNoFactor() {
        assertThat(fit(Truth.draw(0, 2).below(LIMIT)).factors()).isZero();
    }

    /** The null model allows for the limit too, or levels alone would seem to be explained. */
    @Test
    void aWeakFactorExplainsLittleOfACensoredView() {
        Truth truth = Truth.draw(0.3, 3);
        double whole = new Cvi()
                .fit(truth.below(0), Settings.defaults(), FitContext.defaults())
                .views()
                .get(0)
                .totalVarianceExplained();
        assertThat(fit(truth.below(LIMIT)).views().get(0).totalVarianceExplained())
                .isCloseTo(whole, within(0.04));
    }

    @Test
    void theUnitsChangeNoScore() {
        View view = Truth.draw(1, 4).below(LIMIT).views().get(0);
        View other = View.of(
                "view",
                Matrix.generate(150, 80, (n, d) -> 1000 * view.get(n, d) - 70_000)
                        .toArray());
        assertThat(fit(Dataset.of(other)).scores().mean().column(0))
                .containsExactly(fit(Dataset.of(view)).scores().mean().column(0), within(1e-4));
    }

    @Test
    void aNewSamplesGapIsLowButAFeatureThatItsTableLacksIsNot() {
        Dataset data = Truth.draw(1, 5).below(LIMIT);
        FittedModel model = fit(data);
        List<String> features = model.views().get(0).features();
        double[] loadings = model.views().get(0).loadings().mean().column(0);
        int[] rising = Vectors.where(80, d -> loadings[d] > 0.5);
        double[] row = Vectors.filled(rising.length, Double.NaN);
        row[0] = model.views().get(0).centres().get(rising[0]) + 0.5;
        List<String> names = Arrays.stream(rising).mapToObj(features::get).toList();
        double withGaps = score(model, names, row);
        assertThat(withGaps).isLessThan(-1);
        assertThat(score(model, names.subList(0, 1), new double[] {row[0]})).isPositive();
        assertThat(model.predict(data).scores().mean().column(0))
                .containsExactly(model.scores().mean().column(0), within(0.05));
    }

    @Test
    void onlyGapsAmongLowValuesGetTheAdvice() {
        Truth truth = Truth.draw(1, 6);
        SplittableRandom random = new SplittableRandom(6);
        Dataset atRandom = Dataset.of(View.of(
                "view",
                Matrix.generate(
                                150,
                                80,
                                (n, d) -> random.nextDouble() < d / 160.0 ? Double.NaN : truth.values.get(n, d))
                        .toArray()));
        assertThat(DataChecks.beforeFit(truth.below(LIMIT), Settings.defaults()).warnings())
                .anyMatch(text -> text.contains("--likelihood censored"));
        assertThat(DataChecks.beforeFit(atRandom, Settings.defaults()).warnings())
                .isEmpty();
        assertThat(DataChecks.beforeFit(truth.below(LIMIT), CENSORED).warnings())
                .isEmpty();
    }

    /** The chance of a gap falls with the value: gently, as in mass spectrometry, or hardly at all. */
    @ParameterizedTest
    @CsvSource({"1, true", "0.08, false"})
    void aSoftLimitGetsTheAdviceButASlightTrendDoesNot(double slope, boolean advised) {
        SplittableRandom random = new SplittableRandom(7);
        Series levels = Series.generate(300, d -> 22 + 1.5 * random.nextGaussian());
        Matrix values = Matrix.generate(40, 300, (n, d) -> {
            double value = levels.get(d) + 0.7 * random.nextGaussian();
            return random.nextDouble() < 1 / (1 + Math.exp(2 + slope * (value - 22))) ? Double.NaN : value;
        });
        assertThat(DataChecks.beforeFit(Dataset.of(View.of("view", values.toArray())), Settings.defaults())
                        .warnings())
                .hasSize(advised ? 1 : 0);
    }

    private static double score(FittedModel model, List<String> features, double[] row) {
        return model.predict(Dataset.of(View.of("view", List.of("new"), features, new double[][] {row})))
                .scores()
                .mean()
                .get(0, 0);
    }

    private static FittedModel fit(Dataset data) {
        return new Cvi().fit(data, CENSORED, FitContext.defaults());
    }

    private static Entries entry(double value, double mean, double variance) {
        Entries entry = new Entries(1);
        entry.use(1, true);
        entry.belongTo(List.of(FEATURE));
        entry.values()[0] = value;
        entry.means()[0] = mean;
        entry.variances()[0] = variance;
        entry.parameters()[0] = 2;
        entry.logParameters()[0] = Math.log(2);
        return entry;
    }

    private static double expected(double value, double mean, double variance, double theta) {
        double sum = 0;
        for (double z = -8; z < 8; z += 0.05) {
            double eta = mean + z * Math.sqrt(variance);
            sum += 0.05
                    * NORMAL.density(z)
                    * Math.log(
                            value > 1
                                    ? Math.sqrt(theta) * NORMAL.density((value - eta) * Math.sqrt(theta))
                                    : NORMAL.cumulativeProbability((1 - eta) * Math.sqrt(theta)));
        }
        return sum;
    }

    private record Truth(Series levels, Series loadings, Matrix values) {
        static Truth draw(double size, long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] scores = StatUtils.normalize(
                    DoubleStream.generate(random::nextGaussian).limit(150).toArray());
            Series levels = Series.generate(80, d -> 19.5 + 2 * random.nextDouble());
            Series loadings = Series.generate(80, d -> size * random.nextGaussian());
            return new Truth(
                    levels,
                    loadings,
                    Matrix.generate(
                            150,
                            80,
                            (n, d) -> levels.get(d) + scores[n] * loadings.get(d) + 0.7 * random.nextGaussian()));
        }

        Dataset below(double limit) {
            return Dataset.of(View.of(
                    "view",
                    Matrix.generate(150, 80, (n, d) -> values.get(n, d) < limit ? Double.NaN : values.get(n, d))
                            .toArray()));
        }

        double sizeOfLoadings(FittedModel model) {
            double[] truth = loadings.toArray();
            return Math.abs(Vectors.dot(model.views().get(0).loadings().mean().column(0), truth))
                    / Vectors.dot(truth, truth);
        }

        double errorOfLevels(FittedModel model) {
            return IntStream.range(0, 80)
                    .mapToDouble(d -> model.views().get(0).centres().get(d) - levels.get(d))
                    .average()
                    .orElseThrow();
        }
    }
}
