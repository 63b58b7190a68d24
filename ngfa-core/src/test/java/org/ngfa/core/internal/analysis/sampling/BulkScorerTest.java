package org.ngfa.core.internal.analysis.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.internal.numerics.algebra.Workers;

/** The reference is {@link Prediction}, which scores one sample at a time by other code. */
class BulkScorerTest {
    private static final int SAMPLES = 300;

    @ParameterizedTest
    @ValueSource(strings = {"counts", "poisson", "binary", "student", "censored", "gaussian"})
    void findsThePosteriorOfAPrediction(String likelihood) {
        Dataset data = data(likelihood);
        Cvi method = new Cvi();
        FittedModel model = method.fit(
                data,
                Settings.defaults()
                        .with("likelihood", "second=" + likelihood)
                        .with("covariates", "age")
                        .with("max-iterations", 40));
        Estimate expected = model.predict(data).scores();

        Estimate found;
        try (Workers workers = new Workers(2)) {
            found = new BulkScorer(model, method.likelihoodsOf(model))
                    .score(data.samples(), data::selectSamples, false, workers, done -> {})
                    .estimate();
        }

        assertThat(model.factors()).isGreaterThanOrEqualTo(2);
        Matrix errors = Matrix.generate(
                SAMPLES,
                model.factors(),
                (n, k) -> (found.mean().get(n, k) - expected.mean().get(n, k))
                        / Math.sqrt(expected.variance().get(n, k)));
        for (int k = 0; k < model.factors(); k++) {
            assertThat(Math.sqrt(StatUtils.sumSq(errors.column(k)) / SAMPLES))
                    .as("in posterior standard deviations")
                    .isLessThan(0.1);
            assertThat(StatUtils.mean(found.variance().column(k)))
                    .isCloseTo(StatUtils.mean(expected.variance().column(k)), withinPercentage(5));
        }
    }

    /** A weak Gaussian view, and one under this likelihood that has gaps, a constant feature, and lacks a tenth of the samples. */
    private static Dataset data(String likelihood) {
        SplittableRandom random = new SplittableRandom(2);
        Matrix causes = Matrix.generate(SAMPLES, 4, (n, k) -> random.nextGaussian());
        View first = View.of(
                "first",
                Matrix.generate(SAMPLES, 10, (n, d) -> 5 + 0.7 * causes.get(n, d % 2) + random.nextGaussian())
                        .toArray());
        View second = View.of(
                "second",
                Matrix.generate(SAMPLES * 9 / 10, 150, (n, d) -> {
                            double eta = (d % 4 < 2 ? 0.7 : -0.7) * causes.get(n, d % 2)
                                    + (d % 3 - 1) * 0.4 * causes.get(n, 2);
                            if (d == 70 || random.nextDouble() < 0.03) {
                                return d == 70 ? 0 : Double.NaN;
                            }
                            return switch (likelihood) {
                                case "counts", "poisson" ->
                                    PoissonSampler.of(random::nextLong, Math.exp(eta + 0.5 * causes.get(n, 3)))
                                            .sample();
                                case "binary" -> random.nextDouble() < 1 / (1 + Math.exp(-2 * eta)) ? 1 : 0;
                                default -> 10 + 3 * (eta + random.nextGaussian());
                            };
                        })
                        .toArray());
        Map<String, Double> ages = IntStream.range(0, SAMPLES)
                .boxed()
                .collect(Collectors.toMap(first.samples()::get, n -> causes.get(n, 2)));
        return Dataset.of(first, second).withAnnotations(Annotations.NONE.withNumbers("age", ages));
    }
}
