package org.ngfa.core.internal.model.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.Series;

class CovariatesTest {
    private final DesignedData made = new DesignedData(150, 60);

    /** Two factors, then age, which goes with the batch, and two batches' indicators. */
    private final Matrix columns = Matrix.generate(150, 5, (n, k) -> switch (k) {
        case 0, 1 -> made.random.nextGaussian();
        case 2 -> 5 + n % 3 + made.random.nextGaussian();
        default -> n % 3 == k - 2 ? 1 : 0;
    });

    private final Matrix weights = made.sparseLoadings(5);
    private final Dataset data;

    CovariatesTest() {
        made.numbers("age", n -> columns.get(n, 2));
        made.labels("batch", n -> "b" + n % 3);
        data = made.draw(columns, weights);
    }

    @Test
    void effectsAndTheirErrorsAreCloseToThoseOfLeastSquares() {
        FittedModel model = DesignedData.fit(data, "covariates=age,batch");

        Effects effects = Effects.of(model).orElseThrow();
        assertThat(model.factors()).isEqualTo(2);
        assertThat(effects.names()).containsExactly("age", "batch=b1", "batch=b2");
        double[][] design =
                Matrix.generate(150, 3, (n, c) -> columns.get(n, c + 2)).toArray();
        double explained = 0;
        double total = 0;
        double ratios = 0;
        for (int d = 0; d < 60; d++) {
            int feature = d;
            OLSMultipleLinearRegression exact = new OLSMultipleLinearRegression();
            exact.newSampleData(
                    Series.generate(150, n -> data.get(0, n, feature)).toArray(), design);
            explained += exact.calculateTotalSumOfSquares() - exact.calculateResidualSumOfSquares();
            total += exact.calculateTotalSumOfSquares();
            for (int c = 0; c < 3; c++) {
                double error = exact.estimateRegressionParametersStandardErrors()[c + 1];
                assertThat(effects.mean("a").get(d, c))
                        .isCloseTo(exact.estimateRegressionParameters()[c + 1], within(0.1 * error));
                assertThat(effects.sd("a").get(d, c)).isCloseTo(error, withinPercentage(12));
                ratios += effects.sd("a").get(d, c) / error;
            }
        }
        // Pooling the noise moves single errors either way, but not their mean.
        assertThat(ratios / (60 * 3)).isCloseTo(1, within(0.01));
        assertThat(effects.varianceExplained("a")).isCloseTo(explained / total, within(0.002));
    }

    @Test
    void predictionTakesTheEffectsOutAndPutsThemBack() {
        FittedModel model = DesignedData.fit(data, "covariates=age,batch");

        Prediction again = model.predict(data);
        assertThat(again.scores().mean().column(0))
                .containsExactly(model.scores().mean().column(0), within(0.03));
        assertThat(again.warnings()).isEmpty();

        Annotations known = Annotations.NONE
                .withNumbers("age", Map.of("young", 2.0, "old", 8.0, "odd", 8.0))
                .withLabels("batch", Map.of("young", "b0", "old", "b2", "odd", "b9"));
        Prediction alone = model.predict(List.of("young", "old", "odd"), known);
        Matrix effects = Effects.of(model).orElseThrow().mean("a");
        assertThat(alone.mean("a", 1, 7) - alone.mean("a", 0, 7))
                .isCloseTo(6 * effects.get(7, 0) + effects.get(7, 2), within(1e-9));
        assertThat(alone.mean("a", 2, 7) - alone.mean("a", 1, 7))
                .isCloseTo((effects.get(7, 1) + effects.get(7, 2)) / 3 - effects.get(7, 2), within(1e-9));
        assertThat(alone.warnings()).singleElement().asString().contains("'odd'", "'batch'", "not seen");
        assertThatThrownBy(() -> model.predict(data.withAnnotations(Annotations.NONE)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("covariate 'age'");
        assertThatThrownBy(() -> model.predict(List.of("x"), Annotations.NONE))
                .hasMessageContaining("nothing to predict from");
    }

    @Test
    void awkwardColumnsAreTreatedAndTold() {
        made.numbers("months", n -> 12 * columns.get(n, 2) + 3);
        made.numbers("weight", n -> n == 4 ? Double.NaN : n * n);
        made.numbers("plate", n -> 1 + n % 4);
        made.numbers("year", n -> 2020.1);
        made.labels("site", n -> n == 0 ? "rare" : n < 4 ? null : "common");

        CovariateDesign design = design("age", "months", "weight", "plate", "year", "site");

        assertThat(design.columns())
                .extracting(CovariateColumn::name)
                .containsExactly("age", "weight", "plate", "site=rare", "site=NA");
        assertThat(String.join("\n", design.warnings()))
                .contains("'months', 'year' cannot be told", "'weight' has no value for 's4'", "write plate:label")
                .contains("just one sample at 'rare'", "a level of its own");
        assertThat(design("plate:label").columns())
                .extracting(CovariateColumn::name)
                .containsExactly("plate=2", "plate=3", "plate=4");

        assertThat(design("plate:against=3").columns())
                .extracting(CovariateColumn::name)
                .containsExactly("plate=1", "plate=2", "plate=4");
        assertThat(design("plate:against=3").warnings()).isEmpty();
        assertThat(design("plate:against=9").warnings())
                .singleElement()
                .asString()
                .contains("no sample at '9', so its effects are against '1'");
    }

    @Test
    void refusesWhatCannotBeACovariate() {
        made.labels("barcode", n -> "x" + n);
        made.labels("empty", n -> null);
        assertThatThrownBy(() -> design("barcode")).hasMessageContaining("a label of their own");
        assertThatThrownBy(() -> design("empty")).hasMessageContaining("no value for any sample");
        assertThatThrownBy(() -> design("bach")).hasMessageContaining("Did you mean 'batch'?");
    }

    private CovariateDesign design(String... names) {
        return new CovariateDesign(List.of(names), made.samples, made.known);
    }
}
