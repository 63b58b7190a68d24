package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.internal.model.entries.StudentT;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.PriorType;
import org.ngfa.experiments.internal.results.StudyResults;

class DesignStudiesTest {
    private static final String CONFIG = """
            datasets:
              toy:
                simulator: designed-factors
                samples: 75
                features: 30
                density: 0.5
                views: {a: ss}
                scores: tt
            methods:
              cvi:
              designed: {method: cvi}
            """;

    private Bench bench;

    @BeforeEach
    void openBench(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    /** Thirty sets of 30 features each. */
    static String sets() {
        return IntStream.range(0, 900)
                .mapToObj(d -> (d % 30 == 0 ? "set" + d + "\t\t" : "") + "f" + d + (d % 30 == 29 ? "\n" : "\t"))
                .collect(Collectors.joining());
    }

    @Test
    void onlyASmoothModelPredictsTimesThatWereLeftOut() {
        StudyResults results = bench.run(
                CONFIG,
                "methods.designed.smooth-over=time",
                "task={name: unmeasured, target: a, groups: time, folds: 3}");
        assertThat(Bench.value(results, "cvi", "r2")).isCloseTo(0, within(0.01));
        assertThat(Bench.value(results, "designed", "r2")).isGreaterThan(0.3);
    }

    @Test
    void aLikelihoodFromAPlugInPredictsAsItself() {
        Bench plugged = new Bench(bench.folder, new Plugin() {
            @Override
            protected void configure() {
                addLikelihood(PriorType.of("mine", "Heavy tails", List.of(), given -> new StudentT(4)));
            }
        });
        StudyResults results = plugged.run("""
            datasets: {toy: {simulator: sparse-factors, samples: 40, features: 20, density: 0.5, views: {a: s, b: s}}}
            task: {name: prediction, target: b, folds: 2}
            methods:
              built-in: {method: cvi, likelihood: student, resamples: 0}
              plugged: {method: cvi, likelihood: mine, resamples: 0}
            """);
        assertThat(Bench.value(results, "plugged", "r2")).isEqualTo(Bench.value(results, "built-in", "r2"));
    }

    @Test
    void batchesMakeFactorsUnlessTheyAreCovariates() {
        StudyResults results = bench.run(CONFIG, "methods.designed.covariates=batch", "datasets.toy.batch-sd=2");
        assertThat(Bench.value(results, "cvi", "factors")).isEqualTo(5);
        assertThat(Bench.value(results, "designed", "factors")).isEqualTo(2);
    }

    @Test
    void setsRevealFactorsThatAPlainFitMisses() {
        bench.write("sets.gmt", sets());
        Path sets = bench.folder.resolve("sets.gmt");
        StudyResults results = bench.run(
                "datasets: {toy: {simulator: set-factors, factors: 2, loading: 0.45}}\nmethods: {cvi: {}, informed: {method: cvi}}\n",
                "datasets.toy.sets=" + sets,
                "methods.informed.informed-by=" + sets);
        assertThat(Bench.value(results, "cvi", "factors")).isLessThan(2);
        assertThat(Bench.value(results, "informed", "factors")).isEqualTo(2);
    }
}
