package org.ngfa.core.internal.analysis.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.internal.numerics.algebra.Workers;

class ScreeningTest {
    private static final Planted PLANTED = Planted.draw(List.of("dd", "d-"), 100, new int[] {40, 30}, 1, 0, 5);
    private static final View FIRST = PLANTED.data().views().get(0);
    private static final Settings ONCE = Settings.defaults().with("resamples", 0);
    private static final Analysis ANALYSIS = new Analysis(new Cvi());

    private final Random random = new Random(1);

    @Test
    void cleanDataAreFittedAsTheyAre() {
        for (int samples : new int[] {20, 40, 100}) {
            Dataset data = Planted.simulationOne(samples, 0.1, samples).data();
            assertThat(screened(data).reduced(true).views()).isEqualTo(data.views());
        }
        FittedModel bare = new Cvi().fit(PLANTED.data());
        assertThat(ANALYSIS.fit(PLANTED.data(), ONCE).views()).isEqualTo(bare.views());
    }

    @Test
    void aWildEntryIsClippedToItsFeaturesLastOrdinaryValueAndListed() {
        Dataset data = PLANTED.changed(0, (n, d) -> n == 3 && d == 4 ? -80 : FIRST.get(n, d));
        double lowest = IntStream.range(0, 100)
                .filter(n -> n != 3)
                .mapToDouble(n -> FIRST.get(n, 4))
                .min()
                .orElseThrow();

        assertThat(screened(data).cleaned().views())
                .isEqualTo(PLANTED.changed(0, (n, d) -> n == 3 && d == 4 ? lowest : FIRST.get(n, d))
                        .views());
        assertThat(Screening.of(ANALYSIS.fit(data, ONCE)).entries())
                .containsExactly(new Screening.Entry("view0", "sample4", "feature5"));
        assertThat(Screening.of(ANALYSIS.fit(data, ONCE.with("screen", false))).entries())
                .isEmpty();
    }

    @Test
    void aSparseViewIsScreenedAlikeAndStaysSparse() {
        View dense = PLANTED.changed(0, (n, d) -> n == d ? 90 : (n + d) % 7 == 0 ? 0 : FIRST.get(n, d))
                .views()
                .get(0);
        int[][] columns = new int[100][];
        double[][] values = new double[100][];
        Arrays.setAll(
                columns,
                n -> IntStream.range(0, 40).filter(d -> dense.get(n, d) != 0).toArray());
        Arrays.setAll(
                values,
                n -> Arrays.stream(dense.row(n)).filter(value -> value != 0).toArray());
        View sparse = View.sparse(dense.name(), dense.samples(), dense.features(), columns, values);

        View cleaned = screened(Dataset.of(sparse)).cleaned().views().get(0);

        assertThat(cleaned.isSparse()).isTrue();
        assertThat(cleaned)
                .isNotEqualTo(dense)
                .isEqualTo(screened(Dataset.of(dense)).cleaned().views().get(0));
    }

    @Test
    void rareTypesSubgroupsAndBinaryFeaturesAreLeftAlone() {
        View view = View.of(
                "v",
                Matrix.generate(400, 60, (n, d) -> {
                            boolean marker = n < 4 && d < 6;
                            boolean subgroup = n % 40 == 9 && d == 10;
                            return d >= 40
                                    ? (n == d / 2 ? 1 : 0)
                                    : random.nextGaussian() + (marker || subgroup ? 15 : 0);
                        })
                        .toArray());

        assertThat(screened(Dataset.of(view)).reduced(true).views()).containsExactly(view);
    }

    @Test
    void anOutlyingSampleLeavesItsViewAndIsScoredFromTheOther() {
        Dataset data = PLANTED.changed(0, (n, d) -> n == 0 ? 60 * random.nextGaussian() : FIRST.get(n, d));
        FittedModel model = ANALYSIS.fit(data, ONCE);

        assertThat(model.factors()).isEqualTo(2);
        assertThat(model.samples()).isEqualTo(data.samples());
        assertThat(model.view("view0").observedCells().get(0)).isZero();
        assertThat(model.view("view1").observedCells().get(0)).isEqualTo(30);
        assertThat(Screening.of(model).samples()).containsExactly(new Screening.Sample("view0", "sample1"));
        assertThat(model.diagnostics().warnings()).singleElement().asString().contains("1 outlying sample", "sample1");
        assertThat(screened(data).reduced(false).samples()).hasSize(99);
    }

    @Test
    void nearCopiesMakeNoFactorsAndGetTheirRepresentativesLoadings() {
        View probes = View.of(
                "view0",
                Matrix.generate(
                                100,
                                120,
                                (n, d) -> d % 3 == 2
                                        ? 7 - 2 * FIRST.get(n, d / 3) + 0.3 * random.nextGaussian()
                                        : FIRST.get(n, d / 3) + 0.15 * random.nextGaussian())
                        .toArray());
        Dataset data = Dataset.of(probes, PLANTED.data().views().get(1));
        FittedModel model = ANALYSIS.fit(data, ONCE.with("max-factors", 4));

        assertThat(model.factors()).isEqualTo(2);
        assertThat(Screening.of(model).copies()).hasSize(80);
        FittedView fitted = model.view("view0");
        assertThat(fitted.features()).isEqualTo(probes.features());
        assertThat(fitted.observedCells().stream()).containsOnly(120.0);
        double residual = 0;
        double total = 0;
        double noise = 0;
        for (int d = 0; d < 120; d++) {
            int feature = d;
            double mean = IntStream.range(0, 100)
                    .mapToDouble(n -> probes.get(n, feature))
                    .average()
                    .orElseThrow();
            for (int n = 0; n < 100; n++) {
                double value = fitted.centres().get(d);
                for (int k = 0; k < 2; k++) {
                    value += model.scores().mean().get(n, k)
                            * fitted.loadings().mean().get(d, k);
                }
                residual += Math.pow(probes.get(n, d) - value, 2);
                total += Math.pow(probes.get(n, d) - mean, 2);
                noise += fitted.noise().featureVariances().get(d)
                        * fitted.noise().sampleFactors().get(n);
            }
        }
        assertThat(fitted.totalVarianceExplained())
                .isCloseTo(1 - residual / total, within(1e-9))
                .isGreaterThan(0.5);
        assertThat(noise / residual).isCloseTo(1, within(0.1));
    }

    @Test
    void longSegmentsAndFeaturesOfOneStrongFactorAreNoCopies() {
        Matrix shared = Matrix.generate(100, 8, (n, k) -> random.nextGaussian());
        View segments = View.of(
                "segments",
                Matrix.generate(100, 96, (n, d) -> shared.get(n, d / 12) + 0.05 * random.nextGaussian())
                        .toArray());
        View factors = View.of(
                "factors",
                Matrix.generate(
                                100,
                                96,
                                (n, d) -> (d % 12 < 3 ? 4 : 1.5) * shared.get(n, d / 12) + random.nextGaussian())
                        .toArray());

        assertThat(screened(Dataset.of(segments)).hasCopies()).isFalse();
        assertThat(screened(Dataset.of(factors)).hasCopies()).isFalse();
    }

    private static ScreenedData screened(Dataset data) {
        try (Workers workers = new Workers(1)) {
            return new ScreenedData(
                    data, view -> true, Matrix.of(new double[data.samples().size()][0]), workers);
        }
    }
}
