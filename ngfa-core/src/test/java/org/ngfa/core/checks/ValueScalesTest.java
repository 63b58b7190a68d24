package org.ngfa.core.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Preparation;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;

/** Values on another scale than their model takes are told of, and those on the right one are not. */
class ValueScalesTest {
    private final Random random = new Random(5);
    private final Matrix signal;
    private final View counts;

    ValueScalesTest() {
        Matrix scores = Matrix.generate(80, 3, (n, k) -> random.nextGaussian());
        signal = Matrix.generate(
                80, 60, (n, d) -> (d % 2 == 0 ? 1 : -1) * scores.get(n, d % 3) + 0.5 * random.nextGaussian());
        counts = counts(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 3})
    void logarithmsAreNotFittedAsCounts(double level) {
        View raw = counts(level);

        assertThat(warnings(view((n, d) -> Math.log1p(raw.get(n, d))), "counts", "none"))
                .singleElement()
                .asString()
                .contains("fitted as counts", "logarithms");
        assertThat(warnings(view((n, d) -> Math.log1p(raw.get(n, d))), "gaussian", "log-normalise"))
                .anyMatch(warning -> warning.contains("logarithms already"));
        assertThat(warnings(raw, "counts", "none")).isEmpty();
        assertThat(warnings(raw, "gaussian", "log-normalise"))
                .noneMatch(warning -> warning.contains("logarithms already"));
    }

    @Test
    void norAreRoundedOnes() {
        assertThat(warnings(view((n, d) -> Math.rint(2 * Math.log1p(counts.get(n, d)))), "poisson", "none"))
                .anyMatch(warning -> warning.contains("vary less than counts can"));
    }

    @ParameterizedTest
    @CsvSource({"counts, none", "gaussian, log-normalise", "gaussian, clr", "gaussian, log1p"})
    void norAreTheyGivenToAModelOfCounts(String likelihood, String transform) {
        Dataset data = Dataset.of(counts);
        Preparation preparation = Preparation.learn(data, Settings.defaults().with("transform", transform));
        FittedModel model = preparation.keptIn(new Cvi()
                .fit(
                        preparation.apply(data),
                        Settings.defaults().with("likelihood", likelihood).with("max-iterations", 20)));

        assertThat(DataChecks.beforePrediction(model, Dataset.of(view((n, d) -> Math.log1p(counts.get(n, d)))))
                        .warnings())
                .singleElement()
                .asString()
                .contains("looks like logarithms");
        assertThat(DataChecks.beforePrediction(model, data).warnings()).isEmpty();
        assertThat(DataChecks.beforePrediction(model, Dataset.of(view((n, d) -> 1.01 * counts.get(n, d))))
                        .warnings())
                .isEmpty();
    }

    @Test
    void countsWithDecimalsGetTheAdviceOfCounts() {
        View few = counts(0);
        View shared = view((n, d) -> few.get(n, d) + (random.nextInt(8) == 0 ? random.nextDouble() : 0));
        View scaled = view((n, d) -> counts.get(n, d) * (0.9 + 0.01 * (n % 19)));

        for (View view : List.of(shared, scaled)) {
            assertThat(warnings(view, "gaussian", "none"))
                    .singleElement()
                    .asString()
                    .contains("--likelihood counts");
            assertThat(warnings(view, "counts", "none")).isEmpty();
        }
        assertThat(warnings(view((n, d) -> (10 + 3 * d) * (10 + signal.get(n, d))), "gaussian", "none"))
                .noneMatch(warning -> warning.contains("counts"));
    }

    @Test
    void crowdedFractionsGetTheAdviceOfLogits() {
        View fractions = view((n, d) -> 1 / (1 + Math.exp((d % 4 < 2 ? 2.5 : -2.5) - signal.get(n, d))));

        assertThat(warnings(fractions, "gaussian", "none"))
                .singleElement()
                .asString()
                .contains("--transform logit");
        assertThat(warnings(fractions, "gaussian", "logit")).isEmpty();
        assertThat(warnings(view((n, d) -> 0.5 + signal.get(n, d) / 10), "gaussian", "none"))
                .isEmpty();
        assertThat(warnings(view((n, d) -> Math.max(0, Math.min(signal.get(n, d), 1))), "gaussian", "none"))
                .noneMatch(warning -> warning.contains("logit"));
    }

    @Test
    void logitsHoldZeroAndOneHalfWayBeyondTheNearestValue() {
        Dataset data = Dataset.of(View.of("a", new double[][] {{0, 0.1, 0.5}, {1, 0.75, Double.NaN}}));
        Preparation logit = Preparation.learn(data, Settings.defaults().with("transform", "logit"));
        View logits = logit.apply(data).views().get(0);

        assertThat(logits.row(0)).containsExactly(new double[] {Math.log(0.05), Math.log(1 / 9.0), 0}, within(1e-12));
        assertThat(Arrays.copyOf(logits.row(1), 2))
                .containsExactly(new double[] {Math.log(20), Math.log(3)}, within(1e-12));
        assertThat(logits.get(1, 2)).isNaN();
        assertThatThrownBy(() -> logit.apply(Dataset.of(View.of("a", new double[][] {{0.5, 35, 0.5}}))))
                .hasMessageContainingAll("35", "feature2", "divide percentages by 100");
    }

    private View counts(double level) {
        return view((n, d) -> new PoissonDistribution(
                        new JDKRandomGenerator(random.nextInt()),
                        Math.exp(level + d % 5 / 2.0 - 1 + 0.3 * signal.get(n, d)),
                        1e-12,
                        1000)
                .sample());
    }

    private static View view(Matrix.Cell value) {
        return View.of("a", Matrix.generate(80, 60, value).toArray());
    }

    private static List<String> warnings(View view, String likelihood, String transform) {
        Preparation preparation =
                Preparation.learn(Dataset.of(view), Settings.defaults().with("transform", transform));
        return DataChecks.beforeFit(
                        preparation.apply(Dataset.of(view)),
                        preparation,
                        Settings.defaults().with("likelihood", likelihood))
                .warnings();
    }
}
