package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Dataset;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.plugin.Fits;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.StudyPlugin;

/** The tasks, metrics and simulator keys of the hard regimes and the real-data benchmark. */
class BenchmarkTasksTest {
    private static final String CONFIG = """
            datasets:
              toy:
                simulator: sparse-factors
                samples: 90
                features: 12
                density: 0.5
                loading-sd: 3
                views: {left: s., right: ss}
                labels:
                  kind: {factor: 1, correlation: 1, levels: [low, high]}
                  coin: {levels: [heads, tails]}
                  age: {}
            settings: {max-factors: 3}
            methods: [gfa]
            """;

    private Bench bench;

    @BeforeEach
    void openBench(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    @Test
    void labelsAreToldOnlyWhereTheDataHoldThem() {
        StudyResults kind = bench.run(CONFIG, "task={name: labels, column: kind}", "methods=gfa,ridge");
        StudyResults coin = bench.run(CONFIG, "task={name: labels, column: coin}", "methods=gfa,ridge");

        for (String method : new String[] {"gfa", "ridge"}) {
            assertThat(Bench.value(kind, method, "accuracy")).isGreaterThan(0.9);
            assertThat(Bench.value(coin, method, "accuracy")).isLessThan(0.66);
        }
        assertThatThrownBy(() -> bench.load(CONFIG, "task={name: labels, column: age}"))
                .hasMessageContaining("two or more classes");
    }

    @Test
    void anOutcomeIsPredictedOnlyWhereTheDataHoldIt() {
        StudyResults kind = bench.run(CONFIG, "task={name: outcome, column: kind}", "methods=gfa,ridge");
        StudyResults coin = bench.run(CONFIG, "task={name: outcome, column: coin}", "methods=gfa,ridge");

        for (String method : new String[] {"gfa", "ridge"}) {
            assertThat(Bench.value(kind, method, "outcome")).isGreaterThan(0.95);
            assertThat(Bench.value(coin, method, "outcome")).isLessThan(0.7);
        }
        assertThatThrownBy(() -> bench.load(CONFIG, "task={name: outcome, column: age, event: kind}"))
                .hasMessageContaining("an event is yes or no");
    }

    /** Two factors come back, and the eight that are absent count as 0. */
    @Test
    void varimaxBringsBackSparseFactors() {
        StudyResults results = bench.run(
                CONFIG, "task=replication", "methods={varimax: {method: pca, rotation: varimax, max-factors: 2}}");

        assertThat(Bench.value(results, "varimax", "leading-correlation")).isBetween(0.19, 0.2);
    }

    @Test
    void trueFactorsReplicateAndAreMarkedOnlyWhereRefitsAreAskedFor() {
        StudyResults results =
                bench.run(CONFIG, "task=replication", "methods={cvi: {}, refitted: {method: cvi, resamples: 5}}");

        assertThat(Bench.value(results, "cvi", "replicated")).isEqualTo(2);
        assertThat(Bench.value(results, "refitted", "marked")).isEqualTo(2);
        assertThat(Bench.value(results, "refitted", "marked-replicated")).isOne();
        assertThat(results.rows())
                .noneMatch(row -> row.method().equals("cvi") && row.metric().startsWith("marked"));
        StudyResults exact = bench.run(CONFIG, "task={name: replication, correlation: 1}", "methods=cvi");
        assertThat(Bench.value(exact, "cvi", "replicated-share")).isZero();
    }

    @Test
    void calibrationScoresTheMethodsThatHaveInclusionProbabilities() {
        String task = "task={name: calibration, reference: {max-iterations: 200}}";
        StudyResults results = bench.run(CONFIG, task, "methods=gfa,cvi");

        assertThat(Bench.value(results, "cvi", "reference-found")).isOne();
        assertThat(Bench.value(results, "cvi", "inclusion-error")).isBetween(0.001, 0.25);
        assertThat(results.rows())
                .noneMatch(row -> row.method().equals("gfa") && row.metric().startsWith("incl"));
        assertThatThrownBy(() -> bench.load(CONFIG, task.replace("max-iterations", "max-iteration")))
                .hasMessageContaining("Did you mean 'max-iterations'?");
    }

    @Test
    void aPlugInKeepsANameThatIsAlsoBuiltIn() {
        Bench extended = new Bench(bench.folder, new StudyPlugin() {
            @Override
            protected void configure() {
                addMetric(new Metric<>("accuracy", "Its own", Metric.Better.HIGHER, Fits.class, fits -> 42));
            }
        });

        assertThat(Bench.value(extended.run(CONFIG, "methods=pca", "metrics=accuracy"), "pca", "accuracy"))
                .isEqualTo(42);
    }

    @Test
    void scoresHaveTheCorrelationAskedFor() {
        bench.run(
                CONFIG,
                "datasets.toy={simulator: sparse-factors, samples: 4000, features: 1, noise-sd: 0,"
                        + " score-correlation: 0.6, views: {left: d., right: .d}}",
                "methods=probe");

        Dataset data = bench.calls.get(0).data();
        double[][] columns = IntStream.range(0, 2)
                .mapToObj(m -> IntStream.range(0, 4000)
                        .mapToDouble(n -> data.get(m, n, 0))
                        .toArray())
                .toArray(double[][]::new);
        assertThat(Math.abs(new PearsonsCorrelation().correlation(columns[0], columns[1])))
                .isCloseTo(0.6, within(0.04));
    }

    /** The fit holds one tiled copy of the 8 MB of data, and allocates far more. */
    @Test
    void thePeakCountsWhatIsHeldAndNotWhatIsFreed() {
        StudyResults results = bench.run(
                CONFIG,
                "datasets.toy.samples=2000",
                "datasets.toy.features=250",
                "methods.gfa.max-iterations=60",
                "methods.gfa.tolerance=1e-300",
                "metrics=peak-memory-mb,memory-mb,cpu-seconds");

        assertThat(Bench.value(results, "gfa", "peak-memory-mb")).isBetween(6.0, 20.0);
        assertThat(Bench.value(results, "gfa", "memory-mb")).isGreaterThan(30);
        assertThat(Bench.value(results, "gfa", "cpu-seconds")).isPositive();
    }
}
