package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.results.StudyResults;

/** The programs are shell scripts that hand back the one factor of two exact views. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ExternalMethodTest {
    private static final String CONFIG = """
            datasets:
              toy: {views: [a.csv, b.csv], truth: truth}
            methods:
              mine: {method: external, command: [sh, fit.sh], max-factors: "${data.true-factors}"}
              gfa:
            metrics: [loading-correlation, factors, memory-mb]
            """;

    /** The scores are the first feature of view a, and come back in reverse order. */
    private static final String FIT = """
            { echo sample,z; tail -n +2 "$1/views/a.csv" | cut -d, -f1,2 | sort -r; } > "$2/scores.csv"
            cp truth/*.csv "$2/loadings"
            """;

    private Bench bench;

    @BeforeEach
    void layOutData(@TempDir Path folder) {
        bench = new Bench(folder);
        bench.allowsExternal = true;
        bench.write("a.csv", "sample,x,y\ns1,1,-2\ns2,2,-4\ns3,4,-8\ns4,-1,2\ns5,0,0\ns6,3,-6\n");
        bench.write("b.csv", "sample,101,102\ns6,39,9\ns2,29,7\ns3,49,11\ns4,-1,1\ns5,9,3\ns1,19,5\n");
        bench.write("truth/a.csv", "feature,z\ny,-2\nx,1\n");
        bench.write("truth/b.csv", "feature,z\n101,10\n102,2\n");
        bench.write("fit.sh", FIT);
    }

    @Test
    void itsScoresAndLoadingsServeRecoveryAndPrediction() {
        StudyResults recovered = bench.run(CONFIG);
        StudyResults predicted = bench.run(CONFIG, "task={name: prediction, target: b, folds: 3}", "metrics=r2");

        assertThat(Bench.value(recovered, "mine", "loading-correlation")).isCloseTo(1, within(1e-12));
        assertThat(recovered.rows())
                .noneMatch(row -> row.method().equals("mine") && row.metric().equals("memory-mb"));
        assertThat(Bench.value(predicted, "mine", "r2")).isCloseTo(1, within(1e-6));
    }

    /** With little noise, variances equal to the squared loadings halve the scores, whose squares sum to 31. */
    @Test
    void uncertainLoadingsShrinkThePrediction() {
        bench.write("fit.sh", FIT + "printf 'f,z\\nx,1\\ny,4\\n' > \"$2/loading-variances/a.csv\"");

        StudyResults predicted = bench.run(CONFIG, "task={name: prediction, target: b, folds: 3}", "metrics=mse");

        assertThat(Bench.value(predicted, "mine", "mse")).isCloseTo(31 / 4.0 * (10 * 10 + 2 * 2) / 12, within(1e-3));
    }

    @Test
    void runsOnlyWhenAllowed() {
        bench.allowsExternal = false;

        assertThatThrownBy(() -> bench.load(CONFIG))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("[sh, fit.sh]", "--allow-external");
        assertThatThrownBy(() -> bench.load(CONFIG, "settings.resamples=2")).hasMessageContaining("--allow-external");
        assertThat(bench.load(CONFIG, "methods=gfa").jobs()).isOne();
    }

    @Test
    void getsItsArgumentsAsWrittenAndItsSettings() {
        bench.write("fit.sh", "echo \"$1\" > argument; shift; cp \"$1/settings.csv\" .; echo \"$1\" > input\n" + FIT);

        bench.run(CONFIG.replace("fit.sh]", "fit.sh, '$HOME; *.csv > x']"));

        assertThat(bench.read("argument")).isEqualTo("$HOME; *.csv > x\n");
        assertThat(bench.read("settings.csv"))
                .matches("key,value\nseed,\\d+\nthreads,1\nmax-factors,1\nview,a\nview,b\n");
        assertThat(Path.of(bench.read("input").strip())).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo out of luck >&2; exit 3                               | status 3. Its last output: out of luck
            rm "$2/scores.csv"                                         | wrote no 'scores.csv'
            printf 'sample,z\\ns1,1\\ns2,2\\n' > "$2/scores.csv"       | 'scores.csv' has no row for sample 's3'
            printf 'f,z\\nx,1\\ny,NA\\n' > "$2/loadings/a.csv"         | 'loadings/a.csv' has missing values
            printf 'f,y,z\\nx,1,2\\ny,3,4\\n' > "$2/loadings/a.csv"    | has 2 columns of numbers
            printf 'f,v\\nx,1\\ny,0\\n' > "$2/noise/a.csv"             | variances above 0
            cp truth/a.csv "$2/loading-variances"                      | has a variance below 0
            """)
    void aFailureIsOneFailedJob(String lastLine, String message) {
        bench.write("fit.sh", FIT + lastLine);

        StudyResults results = bench.run(CONFIG);

        assertThat(results.failures())
                .singleElement()
                .satisfies(job -> assertThat(job.message()).contains(message));
        assertThat(Bench.value(results, "gfa", "factors")).isOne();
    }

    @Test
    void mayFindNoFactors() {
        bench.write("fit.sh", "for f in scores loadings/a loadings/b; do echo name > \"$2/$f.csv\"; done");

        assertThat(Bench.value(bench.run(CONFIG), "mine", "factors")).isZero();
    }

    @Test
    void isStoppedWithItsChildrenAtTheTimeLimit() {
        bench.write("fit.sh", "sleep 600 & echo $! > child; wait");

        StudyResults results = bench.run(CONFIG, "methods.mine.time-limit=1");

        assertThat(results.failures().get(0).message()).contains("time-limit of 1 s");
        ProcessHandle.of(Long.parseLong(bench.read("child").strip()))
                .ifPresent(child -> assertThat(child.onExit()).succeedsWithin(1, TimeUnit.MINUTES));
    }

    @Test
    void aStoredJobIsReusedUntilTheScriptChanges() {
        bench.write("fit.sh", FIT + "echo first >> calls");
        bench.run(CONFIG);
        bench.run(CONFIG);
        bench.write("fit.sh", FIT + "echo second >> calls");
        bench.run(CONFIG);
        Study resolved = bench.studies.load(bench.folder.resolve("out/config.yaml"), Optional.empty(), List.of(), true);
        bench.run(resolved, "again", 1);

        assertThat(bench.read("calls")).isEqualTo("first\nsecond\nsecond\n");
    }

    @Test
    void refusesACommandThatNeedsAShell() {
        assertThatThrownBy(() -> bench.load(CONFIG.replace("[sh, fit.sh]", "sh fit.sh")))
                .hasMessageContainingAll("methods.mine.command", "as a list");
    }
}
