package org.ngfa.core.internal.model.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Dataset;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.Series;

class DesignedFitsTest {
    @Test
    void sharesByGroupAreCloseToThoseMeasuredOnTheData() {
        DesignedData made = new DesignedData(240, 80);
        made.labels("site", n -> "g" + n % 2);
        Matrix scores = Matrix.generate(240, 2, (n, k) -> k == 0 && n % 2 == 1 ? 1 : made.random.nextGaussian());
        Dataset data = made.draw(scores, made.sparseLoadings(2));

        FittedModel model = DesignedData.fit(data, "groups=site");

        Matrix shares = SampleGroups.of(model).orElseThrow().shares("a");
        int partial = DesignedData.partner(model, scores.column(0));
        assertThat(shares.get(1, partial)).isLessThan(1e-6);
        for (int g = 0; g < 2; g++) {
            for (int k = 0; k < 2; k++) {
                assertThat(shares.get(g, k)).isCloseTo(measuredShare(model, data, g, k), within(0.01));
            }
        }
        Estimate expected = model.predict(List.of("s0", "s1"), made.known).scores();
        assertThat(expected.mean().get(1, partial))
                .isCloseTo(model.scores().mean().get(1, partial), within(1e-6));
        assertThat(expected.variance().get(1, partial))
                .isLessThan(0.01 * expected.variance().get(0, partial));
    }

    @Test
    void eachGroupsCourseIsPredictedAtNewTimesWithHonestIntervals() {
        DesignedData made = new DesignedData(400, 60);
        made.labels("child", n -> "c" + n % 8);
        made.numbers("day", n -> 100 * made.random.nextDouble());
        Matrix scores = Matrix.generate(
                400,
                2,
                (n, k) -> k == 1
                        ? made.random.nextGaussian()
                        : Math.sin(made.known.number("day", "s" + n) / 12)
                                + Math.cos(n % 8)
                                + 0.3 * made.random.nextGaussian());
        Dataset data = made.draw(scores, made.sparseLoadings(2));
        List<String> later = made.samples.subList(240, 400);

        FittedModel model =
                DesignedData.fit(data.selectSamples(made.samples.subList(0, 240)), "smooth-over=day", "groups=child");

        int smooth = DesignedData.partner(model, Arrays.copyOf(scores.column(0), 240));
        Courses courses = Courses.of(model).orElseThrow();
        assertThat(courses.smoothness(smooth)).isGreaterThan(0.85);
        assertThat(courses.smoothness(1 - smooth)).isZero();
        Prediction prediction = model.predict(later, made.known);
        assertThat(DesignedData.likeness(
                        prediction.scores().mean().column(smooth), Arrays.copyOfRange(scores.column(0), 240, 400)))
                .isGreaterThan(0.93);
        double covered = IntStream.range(0, 160 * 60)
                .filter(i -> Math.abs(data.get(0, 240 + i / 60, i % 60) - prediction.mean("a", i / 60, i % 60))
                        < 1.96 * prediction.standardDeviation("a", i / 60, i % 60))
                .count();
        assertThat(covered / (160 * 60)).isBetween(0.93, 0.97);
        Estimate afar = model.predict(List.of("s0"), made.known.withNumbers("day", Map.of("s0", 1e6)))
                .scores();
        assertThat(afar.mean().get(0, smooth)).isCloseTo(0, within(1e-9));
        assertThat(afar.variance().get(0, smooth)).isCloseTo(1, within(0.05));
    }

    @Test
    void aPatternInSpaceIsPredictedAtNewPlaces() {
        DesignedData made = new DesignedData(600, 40);
        made.numbers("x", n -> 10 * made.random.nextDouble());
        made.numbers("y", n -> 500 + 5 * made.random.nextDouble());
        Matrix scores = Matrix.generate(
                600,
                1,
                (n, k) -> 2
                        * Math.sin(made.known.number("x", "s" + n) / 1.5)
                        * Math.cos(made.known.number("y", "s" + n)));
        Dataset data = made.draw(scores, made.sparseLoadings(1));

        FittedModel model = DesignedData.fit(data.selectSamples(made.samples.subList(0, 500)), "smooth-over=x,y");

        double[] predicted = model.predict(made.samples.subList(500, 600), made.known)
                .scores()
                .mean()
                .column(0);
        assertThat(DesignedData.likeness(predicted, Arrays.copyOfRange(scores.column(0), 500, 600)))
                .isGreaterThan(0.98);
    }

    @Test
    void aSetRevealsAWeakFactorAndTheDataOverruleIt(@TempDir Path folder) throws IOException {
        DesignedData made = new DesignedData(70, 1500);
        Matrix loadings = Matrix.generate(1500, 1, (d, k) -> d < 25 ? 0.55 * (d % 2 * 2 - 1) : d == 700 ? 1 : 0);
        Dataset data = made.draw(Matrix.generate(70, 1, (n, k) -> made.random.nextGaussian()), loadings);
        Path sets = Files.write(
                folder.resolve("sets.gmt"),
                IntStream.range(0, 40)
                        .mapToObj(s ->
                                "set" + s + "\t\t" + String.join("\t", made.features.subList(35 * s, 35 * s + 40)))
                        .toList());

        FittedModel model = DesignedData.fit(data, "informed-by=" + sets);

        assertThat(DesignedData.fit(data).factors()).isZero();
        assertThat(model.factors()).isEqualTo(1);
        InformedFactor factor = InformedFactor.of(model).get(0);
        assertThat(factor.set()).isEqualTo("set0");
        assertThat(factor.kept())
                .filteredOn(made.features.subList(0, 25)::contains)
                .hasSizeGreaterThan(20);
        assertThat(factor.added()).startsWith("f700").hasSizeLessThan(3);
        assertThat(factor.dropped())
                .filteredOn(made.features.subList(25, 40)::contains)
                .hasSizeGreaterThan(12);
        assertThat(model.diagnostics().warnings()).anyMatch(warning -> warning.contains("circular"));
    }

    @Test
    void nonNegativeLoadingsFindEveryFactorWhateverItsFirstSign() {
        DesignedData made = new DesignedData(100, 120);
        Matrix signed = made.sparseLoadings(5);
        Matrix scores = Matrix.generate(100, 5, (n, k) -> made.random.nextGaussian());
        Dataset data = made.draw(scores, Matrix.generate(120, 5, (d, k) -> Math.abs(signed.get(d, k))));

        FittedModel model = DesignedData.fit(data, "loadings=non-negative");

        assertThat(model.factors()).isEqualTo(5);
        for (int k = 0; k < 5; k++) {
            assertThat(StatUtils.min(model.view("a").loadings().mean().column(k)))
                    .isNotNegative();
            double[] found = model.scores().mean().column(DesignedData.partner(model, scores.column(k)));
            assertThat(DesignedData.likeness(found, scores.column(k))).isGreaterThan(0.95);
        }
    }

    @Test
    void sparseScoresTellWhichSamplesAreInABicluster() {
        DesignedData made = new DesignedData(150, 80);
        Matrix scores = Matrix.generate(150, 2, (n, k) -> n % 6 == k ? 2 + made.random.nextDouble() : 0);

        FittedModel model = DesignedData.fit(made.draw(scores, made.sparseLoadings(2)), "scores=sparse");

        Matrix inclusion = model.attributes()
                .child("score-prior")
                .child("by-sample")
                .child("by-factor")
                .matrix("inclusion");
        int first = DesignedData.partner(model, scores.column(0));
        assertThat(IntStream.range(0, 150).filter(n -> inclusion.get(n, first) > 0.5 != (n % 6 == 0)))
                .hasSizeLessThan(3);
    }

    private static double measuredShare(FittedModel model, Dataset data, int group, int factor) {
        double before = 0;
        double after = 0;
        for (int d = 0; d < 80; d++) {
            int feature = d;
            double[] values = Series.generate(120, i -> data.get(0, 2 * i + group, feature))
                    .toArray();
            before += StatUtils.variance(values);
            Arrays.setAll(
                    values,
                    i -> values[i]
                            - model.scores().mean().get(2 * i + group, factor)
                                    * model.view("a").loadings().mean().get(feature, factor));
            after += StatUtils.variance(values);
        }
        return 1 - after / before;
    }
}
