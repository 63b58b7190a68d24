package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ngfa.experiments.internal.study.Bench.SMALL;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.View;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.io.table.ViewReader;

class SimulateTest {
    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    @Test
    void theFilesAreTheDataThatARunFitsAndCanBeStudiedInTurn() {
        bench.run(SMALL, "methods=probe");
        List<Bench.Call> calls = List.copyOf(bench.calls);
        assertThat(simulate(bench.write("small.yaml", SMALL)).stream()
                        .map(folder -> folder.getFileName().toString()))
                .containsExactly("n012-seed1", "n012-seed2", "n016-seed1", "n016-seed2");
        StudyResults again = bench.run("""
                datasets:
                  written: {folder: data/n016-seed2, views: [left.csv, right.csv], truth: truth}
                methods: [probe]
                """);
        assertThat(bench.calls.get(0).data().views())
                .isEqualTo(calls.get(3).data().views());
        assertThat(Bench.value(again, "probe", "ssi")).isGreaterThan(0.3);
        assertThatThrownBy(() -> simulate(bench.folder.resolve("small.yaml"))).hasMessageContaining("--force");
    }

    @Test
    void simulationTwoHasThePatternOfThePapersTable() {
        Path folder = simulate(Path.of("../configs/simulation-2.yaml"), "repeats=1", "datasets.simulation-2.samples=20")
                .get(0);
        assertThat(IntStream.rangeClosed(1, 4).mapToObj(m -> nonZero(view(folder.resolve("truth/view" + m + ".csv")))))
                .containsExactly(
                        List.of(10L, 0L, 0L, 0L, 100L, 0L, 0L, 0L),
                        List.of(0L, 10L, 0L, 10L, 0L, 100L, 0L, 0L),
                        List.of(0L, 0L, 10L, 10L, 0L, 0L, 100L, 0L),
                        List.of(0L, 0L, 10L, 0L, 0L, 0L, 0L, 100L));
    }

    @Test
    void eachFeatureHasTheMeanAndVarianceThatItsLoadingsAndNoiseImply() {
        Path folder = simulate(bench.write("one.yaml", """
                datasets:
                  one: {simulator: sparse-factors, samples: 5000, features: 6, noise-sd: 2, mean: 9, missing: 0.2, views: {a: dd}}
                """)).get(0);
        View data = view(folder.resolve("a.csv"));
        View truth = view(folder.resolve("truth/a.csv"));
        for (int d = 0; d < 6; d++) {
            int feature = d;
            double[] seen = IntStream.range(0, 5000)
                    .mapToDouble(n -> data.get(n, feature))
                    .filter(x -> !Double.isNaN(x))
                    .toArray();
            assertThat(seen.length).isBetween(3880, 4120);
            assertThat(StatUtils.mean(seen)).isCloseTo(9, within(0.25));
            assertThat(StatUtils.variance(seen) / (4 + StatUtils.sumSq(truth.row(d))))
                    .isCloseTo(1, within(0.1));
        }
    }

    @Test
    void theExampleDataComeFromTheExampleConfig() {
        Path folder = simulate(Path.of("../configs/example.yaml")).get(0);
        for (String view : List.of("genes.csv", "proteins.csv", "metabolites.csv")) {
            assertThat(Path.of("../examples/data", view)).hasSameTextualContentAs(folder.resolve(view));
        }
        assertThat(Path.of("../examples/metadata.csv")).hasSameTextualContentAs(folder.resolve("metadata.csv"));
    }

    private List<Path> simulate(Path config, String... overrides) {
        return bench.studies.simulate(config, List.of(overrides), bench.folder.resolve("data"), false);
    }

    private static View view(Path file) {
        return ViewReader.read(file).dataset().views().get(0);
    }

    private static List<Long> nonZero(View truth) {
        return IntStream.range(0, truth.features().size())
                .mapToObj(k -> IntStream.range(0, truth.samples().size())
                        .filter(d -> truth.get(d, k) != 0)
                        .count())
                .toList();
    }
}
