package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.results.Details;
import org.ngfa.experiments.internal.results.StudyResults;

class TuningTest {
    private static final String CONFIG = """
        datasets:
          three: {simulator: sparse-factors, samples: 60, features: 30, loading-sd: 1, views: {a: ddd, b: ddd}}
        task: {name: prediction, target: b, folds: 2}
        methods:
          pca: {max-factors: [1, 3, 15], tune: cross-validation}
        metrics: [r2, factors]
        """;

    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"task.folds=2", "task={name: recovery}"})
    void crossValidationFindsTheTrueRank(String task) {
        StudyResults results = bench.run(CONFIG, task, "metrics=factors");

        assertThat(results.methods()).containsExactly("pca");
        assertThat(Bench.value(results, "pca", "factors")).isEqualTo(3);
        assertThat(bench.read("out/results.csv").lines())
                .containsExactly("dataset,method,repeat,metric,value,max-factors", "three,pca,1,factors,3,3");
        assertThat(bench.read("out/tuning.csv"))
                .startsWith("dataset,method,repeat,fit,score,chosen,max-factors\n")
                .contains(",no,1\n", ",yes,3\n", ",no,15\n");
    }

    @Test
    void theObjectiveChoosesTheFitWithTheHighest() {
        StudyResults results = bench.run(
                CONFIG,
                "task={name: fit}",
                "metrics=objective",
                "methods={tuned: {method: cvi, max-factors: [1, 3, 2], tune: objective}}");

        double best = results.details().tuning().stream()
                .mapToDouble(Details.Candidate::score)
                .max()
                .orElseThrow();
        assertThat(Bench.value(results, "tuned", "objective")).isEqualTo(best);
        assertThat(results.details().tuning())
                .filteredOn(Details.Candidate::chosen)
                .extracting(Details.Candidate::values)
                .containsExactly(Map.of("max-factors", "3"));
    }

    @Test
    void noFitOfATuningSeesATestSample() {
        bench.run(CONFIG, "methods={probe: {level: [1, 2], tune: cross-validation}}");

        // Each outer fold makes three inner fits for each of two candidates, and then the final one.
        assertThat(bench.calls).hasSize(14);
        for (List<Bench.Call> fold : List.of(bench.calls.subList(0, 7), bench.calls.subList(7, 14))) {
            List<String> training = fold.get(6).data().samples();
            assertThat(training).hasSize(30);
            fold.subList(0, 6)
                    .forEach(call ->
                            assertThat(call.data().samples()).hasSize(20).isSubsetOf(training));
        }
    }

    @Test
    void theSettingsOfGridsAreColumnsForEveryMethodThatHasThem() {
        bench.run(
                CONFIG,
                "datasets.three.features=[30]",
                "metrics=r2",
                "methods={pca: {max-factors: [1, 2]}, gfa: {max-factors: 4}, mean: }");

        assertThat(bench.read("out/summary.csv").lines().map(line -> line.replaceAll("^[^,]*,|,r2,.*,NA,1", "")))
                .containsExactly(
                        "method,metric,mean,sd,n,features,max-factors",
                        "pca max-factors=1,30,1",
                        "pca max-factors=2,30,2",
                        "gfa,30,4",
                        "mean,30,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        methods.pca.max-factors=3              | There is nothing to choose from
        methods.pca.tune=objektive             | Did you mean 'objective'?
        methods.pca={tune-folds: 4}            | This needs 'tune: cross-validation'
        curves=ssi                             | There is no metric of this study 'ssi'
        """)
    void aFaultIsRefusedWithItsPlace(String change, String message) {
        assertThatThrownBy(() -> bench.load(CONFIG, change))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
