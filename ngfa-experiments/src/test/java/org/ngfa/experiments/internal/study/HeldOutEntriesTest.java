package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.experiments.internal.results.Details;
import org.ngfa.experiments.internal.results.StudyResults;

class HeldOutEntriesTest {
    private static final String CONFIG = """
        datasets:
          two: {simulator: sparse-factors, samples: 150, features: 40, loading-sd: 1, views: {a: dd, b: dd}}
        task: {name: imputation, share: 0.2}
        methods: [cvi, mean]
        """;

    /** The log density of standard normal noise, on average. */
    private static final double IDEAL = -(1 + Math.log(2 * Math.PI)) / 2;

    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"task.share=0.2", "task={name: prediction, target: b, folds: 2}"})
    void aRightModelComesCloseToTheNoiseAndCoversAsItSays(String task) {
        StudyResults results = bench.run(CONFIG, task, "metrics=mse,log-density,coverage");

        assertThat(Bench.value(results, "cvi", "mse")).isBetween(0.9, 1.25);
        assertThat(Bench.value(results, "cvi", "log-density")).isBetween(IDEAL - 0.13, IDEAL + 0.04);
        assertThat(Bench.value(results, "cvi", "coverage")).isBetween(0.87, 0.93);
        assertThat(Bench.value(results, "mean", "mse")).isGreaterThan(2);
    }

    @Test
    void hiddenEntriesOfNoiseCannotBePredicted() {
        StudyResults results = bench.run(
                CONFIG, "datasets.two.loading-sd=0.001", "methods={pca: {max-factors: 20, fill-missing: true}}");

        assertThat(Bench.value(results, "pca", "r2")).isNegative();
    }

    @Test
    void theDensityIsADefaultOnlyWhereEntriesAreHidden() {
        assertThat(bench.load(CONFIG).plan().metricNames())
                .containsExactly("mse", "r2", "log-density", "coverage", "factors");
        assertThat(bench.load(CONFIG, "task={name: prediction, target: b}")
                        .plan()
                        .metricNames())
                .containsExactly("mse", "r2", "factors");
    }

    @Test
    void aMethodThatNeedsEveryEntryAndACensoredViewAreRefused() {
        assertThatThrownBy(() -> bench.load(CONFIG, "methods=probe")).hasMessageContaining("fill-missing: true");
        assertThat(bench.run(
                                CONFIG,
                                "datasets.two.samples=20",
                                "methods={cvi: {likelihood: censored, max-iterations: 3}}")
                        .failures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.message()).contains("View 'a' is censored"));
    }

    @Test
    void aMetricsCurveEndsAtItsValueAndEveryFitHasACurveOfItsObjective() {
        StudyResults results = bench.run(
                CONFIG,
                "task={name: prediction, target: b, folds: 2}",
                "datasets.two.samples=30",
                "repeats=2",
                "methods={gfa: {max-factors: 3}}",
                "metrics=r2",
                "curves=r2");

        Map<Boolean, List<Details.Course>> byKind = results.details().courses().stream()
                .collect(Collectors.partitioningBy(course -> course.quantity().equals("r2")));
        assertThat(byKind.get(false))
                .extracting(course -> List.of(course.job().repeat(), course.fit()))
                .containsExactly(List.of(1, 1), List.of(1, 2), List.of(2, 1), List.of(2, 2));
        Details.Course first = byKind.get(true).get(0);
        assertThat(first.iterations().toArray()).startsWith(1, 2, 4);
        assertThat(first.values().toArray()).endsWith(Bench.value(results, "gfa", "r2"));
        assertThat(first.values().get(0)).isNotEqualTo(Bench.value(results, "gfa", "r2"));
        assertThat(bench.read("out/curves.csv")).contains("two,gfa,2,NA,r2,4,", "two,gfa,2,2,objective,1,");
        assertThat(bench.folder.resolve("out/figures/r2-against-time-two.svg")).exists();
    }
}
