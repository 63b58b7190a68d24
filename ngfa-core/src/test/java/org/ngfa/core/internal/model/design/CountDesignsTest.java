package org.ngfa.core.internal.model.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Gibbs;

/** Every part of a design under a likelihood that is not Gaussian. */
class CountDesignsTest {
    private static final int SAMPLES = 90;
    private static final int FEATURES = 40;

    private final DesignedData made = new DesignedData(SAMPLES, FEATURES);
    private final double[] scores =
            Series.generate(SAMPLES, n -> n % 2 * 2 * Math.sin(n / 9.0)).toArray();
    private final Dataset data;

    /** The first ten features follow the factor, and a dose multiplies the last by e^0.7. */
    CountDesignsTest() {
        made.numbers("day", n -> n);
        made.numbers("dose", n -> made.random.nextGaussian());
        made.labels("site", n -> "g" + n % 2);
        Well19937c source = new Well19937c(4);
        Matrix counts = Matrix.generate(SAMPLES, FEATURES, (n, d) -> {
            double effect = d == FEATURES - 1 ? 0.7 * made.known.number("dose", "s" + n) : 0;
            double mean = Math.exp(2 + (d < 10 ? 0.8 * scores[n] : 0) + effect);
            return new PoissonDistribution(source, mean, 1e-12, 1000).sample();
        });
        data = Dataset.of(View.wrap("a", made.samples, made.features, counts.toArray()))
                .withAnnotations(made.known);
    }

    @ParameterizedTest
    @ValueSource(strings = {"groups=site", "smooth-over=day", "scores=sparse", "loadings=non-negative", "resamples=2"})
    void findsTheFactorAndTheEffect(String part) {
        check(DesignedData.fit(data, "likelihood=counts", "covariates=dose", part));
    }

    @Test
    void soDoesTheSampler() {
        Settings settings = Settings.of(
                Map.of("likelihood", "counts", "covariates", "dose", "max-iterations", "200", "chains", "1"));
        check(new Gibbs().fit(data, settings, FitContext.defaults().withThreads(1)));
    }

    @Test
    void namesTheSet(@TempDir Path folder) throws IOException {
        Path sets = Files.write(
                folder.resolve("sets.gmt"),
                IntStream.range(0, 4)
                        .mapToObj(s ->
                                "set" + s + "\t\t" + String.join("\t", made.features.subList(10 * s, 10 * s + 10)))
                        .toList());
        FittedModel model = DesignedData.fit(data, "likelihood=counts", "covariates=dose", "informed-by=" + sets);
        check(model);
        assertThat(InformedFactor.of(model)).extracting(InformedFactor::set).containsExactly("set0");
    }

    private void check(FittedModel model) {
        assertThat(DesignedData.likeness(model.scores().mean().column(0), scores))
                .isGreaterThan(0.97);
        assertThat(Effects.of(model).orElseThrow().mean("a").get(FEATURES - 1, 0))
                .isCloseTo(0.7, within(0.12));
        Prediction dosed = model.predict(
                List.of("low", "high"), Annotations.NONE.withNumbers("dose", Map.of("low", -1.0, "high", 1.0)));
        assertThat(Math.log(dosed.mean("a", 1, FEATURES - 1) / dosed.mean("a", 0, FEATURES - 1)))
                .isCloseTo(1.4, within(0.24));
    }
}
