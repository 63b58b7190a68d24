package org.ngfa.io.report.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.io.table.Metadata;

/** The expected values are those of R's lm on the ranks. */
class AdjustmentTest {
    private static final double[] FACTOR = IntStream.range(0, 20)
            .mapToDouble(i -> Math.sin(i * 1.7) - i / 15.0)
            .toArray();
    private static final Metadata METADATA = Metadata.of(
            List.of("sample", "a", "y", "g", "copy"),
            IntStream.range(0, 20)
                    .mapToObj(i -> Stream.of(
                                    "sample" + (i + 1),
                                    i * 7 % 5,
                                    Math.cos(i * 2.3) + i * 7 % 5 / 3.0 + FACTOR[i] / 2,
                                    "g" + i % 3,
                                    i * 7 % 5 / 2.0)
                            .map(String::valueOf)
                            .toList())
                    .toList());

    @Test
    void aNumberGetsItsPartialCorrelation() {
        RankTest test = test("y");

        assertThat(test.effect().test()).isEqualTo("partial-spearman");
        assertThat(test.effect().size()).isCloseTo(0.413984083629, within(1e-9));
        assertThat(test.p()).isCloseTo(0.0780598546208, within(1e-9));
    }

    @Test
    void groupsGetAnAnalysisOfCovariance() {
        assertThat(test("g").p()).isCloseTo(0.795382951237, within(1e-9));
    }

    @Test
    void aCovariateIsNotAdjustedForItselfButItsCopyHasNothingLeft() {
        assertThat(test("a").effect().test()).isEqualTo("kruskal-wallis");
        assertThat(test("copy").p()).isOne();
    }

    private static RankTest test(String column) {
        Random random = new Random(1);
        Dataset data = Dataset.of(View.of(
                        "v",
                        Matrix.generate(20, 5, (n, d) -> random.nextGaussian()).toArray()))
                .withAnnotations(METADATA.asAnnotations());
        FittedModel model = new Cvi().fit(data, Settings.defaults().with("covariates", "a"));
        return Adjustment.of(Effects.of(model), data.samples(), data.annotations())
                .testOf(
                        new TestedColumn(
                                METADATA.column(column), IntStream.range(0, 20).toArray()),
                        Optional.empty())
                .apply(Ranks.codes(FACTOR));
    }
}
