package org.ngfa.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.engine.Cvi;

class PreparationTest {
    private static final double NA = Double.NaN;
    private static final View SMALL = View.of("v", new double[][] {{1, 3, 0, 4}, {2, 6, 4, 8}, {10, 10, 10, 10}});

    @Test
    void eachTransformIsItsFormula() {
        assertThat(prepared(SMALL, "log1p", 0).row(0)).containsExactly(logs(2, 4, 1, 5), within(1e-12));
        assertThat(prepared(SMALL.selectSamples(1), "log", 0).row(0)).containsExactly(logs(2, 6, 4, 8), within(1e-12));
        // The totals are 8, 20 and 40.
        assertThat(prepared(SMALL, "log-normalise", 0).row(0)).containsExactly(logs(3.5, 8.5, 1, 11), within(1e-12));
        double mean = Math.pow(1 * 3 * 0.5 * 4, 0.25);
        assertThat(prepared(SMALL, "clr", 0).row(0))
                .containsExactly(logs(1 / mean, 3 / mean, 0.5 / mean, 4 / mean), within(1e-12));
        assertThat(prepared(SMALL, "centre-samples", 0).row(0))
                .containsExactly(new double[] {-1, 1, -2, 2}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"log-normalise", "clr"})
    void aSamplesLevelDoesNotDependOnWhichFeaturesItHas(String transform) {
        View proportional = View.of("v", new double[][] {{1, 2, 90, 7}, {3, 6, 270, 21}});
        Preparation preparation = learn(proportional, transform, 0);
        double[] whole = only(preparation, proportional).row(0);

        double[] withGap = only(preparation, View.of("v", new double[][] {{5, 10, NA, 35}}))
                .row(0);
        assertThat(withGap[2]).isNaN();
        assertThat(withGap[3]).isCloseTo(whole[3], within(1e-12));

        View other =
                View.of("v", List.of("new"), List.of("feature4", "unknown", "feature1"), new double[][] {{14, 500, 2}});
        assertThat(only(preparation, other).features()).containsExactly("feature1", "feature4");
        assertThat(only(preparation, other).row(0)).containsExactly(new double[] {whole[0], whole[3]}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"none, true", "log1p, true", "log-normalise, true", "clr, false", "centre-samples, false"})
    void aSparseViewGivesTheSameNumbers(String transform, boolean staysSparse) {
        View dense = counts(30, 25);
        int[][] columns = new int[30][];
        double[][] values = new double[30][];
        for (int n = 0; n < 30; n++) {
            double[] row = dense.row(n);
            columns[n] = IntStream.range(0, 25).filter(d -> row[d] != 0).toArray();
            values[n] = Arrays.stream(columns[n]).mapToDouble(d -> row[d]).toArray();
        }
        View sparse = prepared(View.sparse("v", dense.samples(), dense.features(), columns, values), transform, 10);
        assertThat(sparse.isSparse()).isEqualTo(staysSparse);
        assertThat(sparse).isEqualTo(prepared(dense, transform, 10));
    }

    @Test
    void countsAreRankedByTheirPoissonDeviance() {
        View view = counts(40, 30);
        double[] totals = IntStream.range(0, 40)
                .mapToDouble(n -> StatUtils.sum(view.row(n)))
                .toArray();
        List<String> expected = highest(view, d -> {
            double share = StatUtils.sum(column(view, d)) / StatUtils.sum(totals);
            return IntStream.range(0, 40)
                    .mapToDouble(n -> {
                        double x = view.get(n, d);
                        return (x == 0 ? 0 : x * Math.log(x / (share * totals[n]))) - x + share * totals[n];
                    })
                    .sum();
        });
        assertThat(prepared(view, "none", 8).features())
                .isEqualTo(expected)
                .isNotEqualTo(highest(view, d -> StatUtils.variance(column(view, d))));
    }

    @Test
    void otherValuesAreRankedByTheirVarianceAfterATransformOfAllFeatures() {
        View view = counts(40, 30);
        View all = prepared(view, "log-normalise", 0);
        View top = prepared(view, "log-normalise", 8);
        assertThat(top.features()).isEqualTo(highest(all, d -> StatUtils.variance(column(all, d))));
        assertThat(column(top, 0))
                .isEqualTo(column(all, all.features().indexOf(top.features().get(0))));
    }

    @Test
    void ofTwoFeaturesWithOneNameTheChosenOneIsFoundAgain() {
        View twice = View.of("v", List.of("a", "b"), List.of("x", "x"), new double[][] {{0.5, -9}, {0.6, 9}});
        assertThat(column(prepared(twice, "none", 1), 0)).containsExactly(-9, 9);
    }

    @Test
    void aModelPreparesNewSamplesAsItsOwn() {
        Dataset data = Dataset.of(counts(40, 30));
        Preparation preparation = learn(data.views().get(0), "log-normalise", 20);
        FittedModel bare = new Cvi()
                .fit(
                        preparation.apply(data),
                        Settings.defaults(),
                        FitContext.defaults().withThreads(1));
        FittedModel model = preparation.keptIn(bare);

        assertThat(model.factors()).isPositive();
        assertThat(model.predict(data.selectSamples(List.of("sample7")))
                        .mean("v")
                        .row(0))
                .isEqualTo(bare.predict(preparation.apply(data)).mean("v").row(6));
        assertThat(Preparation.of(model).notices())
                .singleElement()
                .asString()
                .contains("20 of its 30", "scale of log(1 + x)");
        assertThat(Preparation.of(bare).apply(data)).isSameAs(data);
    }

    @Test
    void aValueWithoutALogarithmIsRefusedWithItsPlace() {
        assertThatThrownBy(() -> learn(SMALL, "log", 0))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("has 0 at sample 'sample1', feature 'feature3'", "log1p");
        assertThatThrownBy(() -> only(learn(SMALL, "clr", 0), View.of("v", new double[][] {{1, -999, 1, 1}})))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("feature2", "--missing=-999");
    }

    /** One factor on the odd features, levels that differ, and many zeros. */
    private static View counts(int samples, int features) {
        Random random = new Random(4);
        double[] scores = random.doubles(samples, -2, 2).toArray();
        return View.of(
                "v",
                Matrix.generate(
                                samples,
                                features,
                                (n, d) -> Math.floor(Math.exp(d / 6.0
                                        - 1
                                        + 0.03 * n
                                        + d % 2 * scores[n] * (1 - d / 35.0)
                                        + 0.2 * random.nextGaussian())))
                        .toArray());
    }

    private static List<String> highest(View view, IntToDoubleFunction score) {
        return IntStream.range(0, view.features().size())
                .boxed()
                .sorted(Comparator.comparingDouble(d -> -score.applyAsDouble(d)))
                .limit(8)
                .sorted()
                .map(view.features()::get)
                .toList();
    }

    private static double[] column(View view, int feature) {
        return IntStream.range(0, view.samples().size())
                .mapToDouble(n -> view.get(n, feature))
                .toArray();
    }

    private static double[] logs(double... values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }

    private static Preparation learn(View view, String transform, int top) {
        return Preparation.learn(
                Dataset.of(view),
                Settings.defaults().with("transform", transform).with("top-features", top));
    }

    private static View prepared(View view, String transform, int top) {
        return only(learn(view, transform, top), view);
    }

    private static View only(Preparation preparation, View view) {
        return preparation.apply(Dataset.of(view)).views().get(0);
    }
}
