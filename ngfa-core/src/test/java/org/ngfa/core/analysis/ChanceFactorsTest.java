package org.ngfa.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.engine.Gibbs;
import org.ngfa.core.internal.analysis.screening.FeatureChain;
import org.ngfa.core.internal.analysis.screening.RankSpectrum;

class ChanceFactorsTest {
    private static final int SAMPLES = 100;
    private static final FitContext CONTEXT = FitContext.defaults().withThreads(1);
    private static final Settings ONCE = Settings.defaults().with("resamples", 0);

    @ParameterizedTest
    @CsvSource({"skewed, gaussian", "rare, gaussian", "uneven, gaussian", "bimodal, counts"})
    void independentFeaturesGiveNoFactorsWhateverTheirDistribution(String shape, String likelihood) {
        Dataset data = independent(shape);
        Settings settings = Settings.defaults().with("likelihood", likelihood);

        FittedModel unscreened = fit(data, settings.with("screen", false).with("resamples", 0));
        FittedModel model = fit(data, settings);

        assertThat(unscreened.factors()).isPositive();
        assertThat(model.factors()).isZero();
        assertThat(model.diagnostics().warnings()).contains(ChanceFactors.WARNING);
        assertThat(model.provenance().settings().asMap()).containsEntry("search", "true");
    }

    @Test
    void aMethodThatDoesNotSearchKeepsItsFactorsAndWarns() {
        Settings brief = ONCE.with("chains", 1).with("max-iterations", 40);

        FittedModel model = new Analysis(new Gibbs()).fit(independent("skewed"), brief, CONTEXT);

        assertThat(model.factors()).isPositive();
        assertThat(model.diagnostics().warnings()).contains(ChanceFactors.WARNING);
    }

    @Test
    void aRareSubgroupStandsThoughTheRanksMissIt() {
        Random random = new Random(3);
        Dataset data = data(300, 60, (n, d) -> random.nextGaussian() + (n < 5 && d < 8 ? 9 : 0));

        assertThat(RankSpectrum.standsOut(data)).isFalse();
        assertThat(fit(data, ONCE).factors()).isEqualTo(1);
    }

    @Test
    void theRanksShowAWeakDenseFactorUnderHeavyTailsAndGaps() {
        Random random = new Random(4);
        double[] scores = random.doubles(30, -1.7, 1.7).toArray();
        Matrix.Cell noise = (n, d) -> random.nextInt(10) == 0 ? Double.NaN : random.nextGaussian();

        assertThat(RankSpectrum.standsOut(data(30, 800, (n, d) -> Math.exp(2 * (0.2 * scores[n] + noise.at(n, d))))))
                .isTrue();
        assertThat(RankSpectrum.standsOut(data(30, 800, (n, d) -> Math.exp(2 * noise.at(n, d)))))
                .isFalse();
    }

    @Test
    void tiesAreNoDependence() {
        Random random = new Random(5);

        assertThat(RankSpectrum.standsOut(data(SAMPLES, 200, (n, d) -> random.nextInt(20) == 0 ? 1 : 0)))
                .isFalse();
    }

    /** For signs the bound is that of a binomial's tail, N·KL(agreement ‖ ½). */
    @Test
    void theSurpriseOfSignsIsTheBinomialBound() {
        double[] weights =
                IntStream.range(0, 100).mapToDouble(n -> n < 50 ? 1 : -1).toArray();
        double[] values = IntStream.range(0, 100)
                .mapToDouble(n -> n % 5 == 0 ? -weights[n] : weights[n])
                .toArray();

        assertThat(FeatureChain.surprise(weights, values))
                .isCloseTo(100 * (0.8 * Math.log(0.8 / 0.5) + 0.2 * Math.log(0.2 / 0.5)), within(1e-3));
    }

    private static FittedModel fit(Dataset data, Settings settings) {
        return new Analysis(new Cvi()).fit(data, settings, CONTEXT);
    }

    private static Dataset independent(String shape) {
        Random random = new Random(2);
        ToDoubleFunction<Integer> draw = switch (shape) {
            case "skewed" -> d -> Math.floor(Math.exp(2 * random.nextGaussian() - 1));
            case "rare" -> d -> random.nextInt(2 + 2 * d * d) == 0 ? 1 : 0;
            case "uneven" -> d -> (d == 0 ? 30 : 1) * random.nextGaussian();
            default -> d -> Math.floor(Math.exp(3 + 0.3 * random.nextGaussian() + (random.nextInt(20) == 0 ? 5 : 0)));
        };
        return data(SAMPLES, 40, (n, d) -> draw.applyAsDouble(d));
    }

    private static Dataset data(int samples, int features, Matrix.Cell entry) {
        return Dataset.of(View.of("a", Matrix.generate(samples, features, entry).toArray()));
    }
}
