package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ngfa.experiments.internal.study.Bench.SMALL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.Row;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Metric.Better;
import org.ngfa.experiments.plugin.Recovery;
import org.ngfa.experiments.plugin.StudyPlugin;

class RunnerTest {
    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    @Test
    void writesEveryFileAndARowForEachJobAndMetric() {
        StudyResults results = bench.run(SMALL);
        assertThat(bench.read("out/results.csv").lines())
                .hasSize(1 + 2 * 2 * 2 * 3)
                .startsWith(
                        "dataset,method,repeat,metric,value,samples",
                        "toy/n012,probe,1,ssi," + results.rows().get(0).value() + ",12");
        double[] pair = results.rows().stream()
                .filter(row -> row.metric().equals("ssi"))
                .limit(2)
                .mapToDouble(Row::value)
                .toArray();
        String[] summary = bench.read("out/summary.csv").lines().toList().get(1).split(",");
        assertThat(Double.parseDouble(summary[3])).isCloseTo((pair[0] + pair[1]) / 2, within(1e-12));
        assertThat(Double.parseDouble(summary[4])).isCloseTo(Math.abs(pair[0] - pair[1]) / Math.sqrt(2), within(1e-12));
        assertThat(bench.read("out/report.html")).contains("probe");
        assertThat(results.figures()).hasSize(4).allMatch(Figure.Loadings.class::isInstance);
    }

    @Test
    void methodsOfOneRepeatShareTheirDataButNotTheirSeed() {
        bench.run(SMALL);
        assertThat(bench.calls.stream().map(Bench.Call::seed)).hasSize(8).doesNotHaveDuplicates();
        assertThat(bench.calls.stream()
                        .collect(Collectors.groupingBy(call -> call.data().views(), Collectors.counting()))
                        .values())
                .containsExactly(2L, 2L, 2L, 2L);
    }

    @Test
    void aJobIsTheSameOnAnyThreadsAndInAnyCompany() {
        StudyResults whole = bench.run(SMALL);
        assertThat(bench.run(bench.load(SMALL), "parallel", 3)).isEqualTo(whole);
        Study part = bench.load(SMALL, "methods=other", "datasets.toy.samples=16", "repeats=1");
        assertThat(bench.run(part, "part", 1).rows()).hasSize(3).isSubsetOf(whole.rows());
        assertThat(bench.run(SMALL, "seed=8").rows()).isNotEqualTo(whole.rows());
    }

    @Test
    void anotherProcessCanRunTheJobsFromTextAloneInAnyOrderAndTwice() {
        StudyResults local = bench.run(SMALL);
        JobExecutor elsewhere = (study, jobs, finished) -> {
            JobWorker worker = new Bench(bench.folder).studies.worker(study);
            Stream.concat(
                            jobs.stream().sorted(Comparator.reverseOrder()),
                            jobs.stream().limit(1))
                    .forEach(job -> finished.accept(job, worker.run(job)));
        };
        assertThat(bench.load(SMALL).run(bench.folder.resolve("remote"), false, elsewhere, StudyListener.NONE))
                .isEqualTo(local);
    }

    @Test
    void aBrokenRunResumesWithTheJobsThatItLacks() {
        StudyResults unbroken = bench.run(bench.load(SMALL), "unbroken", 1);
        Study study = bench.load(SMALL);
        JobExecutor dying = (text, jobs, finished) -> {
            study.onThreads(1).execute(text, jobs.subList(0, 3), finished);
            throw new CancellationException();
        };
        assertThatThrownBy(() -> study.run(bench.folder.resolve("out"), false, dying, StudyListener.NONE))
                .isInstanceOf(CancellationException.class);
        assertThat(bench.folder.resolve("out/results.csv")).doesNotExist();
        assertThat(bench.run(SMALL)).isEqualTo(unbroken);
        assertThat(bench.calls).hasSize(5);
    }

    @Test
    void aDamagedJobIsRunAgain() throws IOException {
        StudyResults first = bench.run(SMALL);
        try (Stream<Path> files = Files.list(bench.folder.resolve("out/cells"))) {
            List<Path> jobs =
                    files.filter(file -> file.toString().endsWith(".cell")).toList();
            Files.writeString(jobs.get(0), Files.readString(jobs.get(0)).replace("\"ssi\":", "\"ssi\":1"));
            Files.write(jobs.get(1), new byte[] {-1, 0});
            for (Path job : jobs.subList(0, 2)) {
                Files.writeString(Path.of(job.toString().replace(".cell", ".fits"), "1.ngfa"), "NGFAMODL");
            }
        }
        assertThat(bench.run(SMALL)).isEqualTo(first);
        assertThat(bench.calls).hasSize(2);
    }

    @Test
    void onlyTheJobsThatAChangeTouchesAreRunAgain() {
        Map<String, Integer> fits = new LinkedHashMap<>();
        bench.run(SMALL);
        fits.put("description=new words", 0);
        fits.put("metrics=ssi", 0);
        fits.put("variables.level=2", 4);
        fits.put("repeats=3", 4);
        fits.put("seed=8", 8);
        fits.put("datasets.toy.noise-sd=2", 8);
        fits.put("task.threshold=1", 8);
        fits.put("preprocess=standardise", 8);
        fits.put("metrics=ssi,support-recall", 0);
        fits.forEach((change, expected) -> {
            bench.run(SMALL, change);
            assertThat(bench.calls).as(change).hasSize(expected);
        });
    }

    @Test
    void aNewMetricIsScoredFromTheStoredFitsAsFromNewOnes() {
        bench.run(SMALL);
        StudyResults added = bench.run(SMALL, "metrics=ssi,support-recall");
        assertThat(bench.calls).isEmpty();
        assertThat(bench.run(bench.load(SMALL, "metrics=ssi,support-recall"), "fresh", 1))
                .isEqualTo(added);

        bench.run(bench.load(SMALL, "keep-fits=false"), "lean", 1);
        bench.run(bench.load(SMALL, "keep-fits=false", "metrics=support-recall"), "lean", 1);
        assertThat(bench.calls).hasSize(8);
    }

    @Test
    void timesAreNeverTakenFromFitsThatRanInAColdJvm() {
        bench.run(SMALL, "repeats=1", "methods=probe", "datasets.toy.samples=12");
        bench.run(SMALL, "repeats=1", "methods=probe", "datasets.toy.samples=12", "metrics=seconds");
        assertThat(bench.calls)
                .as("at least one untimed fit, and the timed one")
                .hasSizeGreaterThan(1);
    }

    @Test
    void aChangedDataFileMakesItsJobsStale() {
        String config = "{datasets: {own: {views: [a.csv]}}, methods: [probe], metrics: [objective]}";
        bench.write("a.csv", "sample,x,y\ns1,1,2\ns2,2,5\ns3,4,1\n");
        double before = Bench.value(bench.run(config), "probe", "objective");
        bench.write("a.csv", "sample,x,y\ns1,1,2\ns2,2,5\ns3,4,9\n");
        assertThat(Bench.value(bench.run(config), "probe", "objective")).isNotEqualTo(before);
    }

    @Test
    void theResultsOfAnotherConfigAreReplacedOnlyByForce() {
        StudyResults first = bench.run(SMALL);
        Path out = bench.folder.resolve("out");
        Study same = bench.load(SMALL);
        assertThat(same.run(out, false, same.onThreads(1), StudyListener.NONE)).isEqualTo(first);
        Study other = bench.load(SMALL, "seed=8");
        assertThatThrownBy(() -> other.run(out, false, other.onThreads(1), StudyListener.NONE))
                .hasMessageContaining("--force");
    }

    @Test
    void aFailingJobIsRecordedWhileTheOthersGoOnAndIsTriedAgain() {
        StudyResults results = bench.run(SMALL, "variables.level=13");
        assertThat(results.rows()).hasSize(12).allMatch(row -> row.method().equals("other"));
        assertThat(bench.read("out/failures.csv").lines()).hasSize(5).contains("toy/n016,probe,2,Unlucky.");
        bench.run(SMALL, "variables.level=13");
        assertThat(bench.calls).hasSize(4);
        bench.run(SMALL);
        assertThat(bench.folder.resolve("out/failures.csv")).doesNotExist();
    }

    @Test
    void theResolvedConfigGivesTheSameResults() {
        StudyResults first = bench.run(SMALL, "methods.other.level=[2, 3]", "description=no: '010' #1");
        String resolved = bench.read("out/config.yaml");
        assertThat(first.methods()).containsExactly("probe", "other level=2", "other level=3");
        assertThat(bench.run(bench.load(resolved), "again", 1)).isEqualTo(first);
    }

    @Test
    void timeAndMemoryAreMetricsAndBringTheCurves() {
        StudyResults results = bench.run(SMALL, "metrics=seconds,memory-mb", "repeats=1");
        assertThat(results.rows()).hasSize(8).allMatch(row -> row.value() > 0);
        assertThat(results.figures()).filteredOn(Figure.Curve.class::isInstance).hasSize(4);
    }

    @Test
    void aPluginAddsAMetric() {
        Bench extended = new Bench(bench.folder, new StudyPlugin() {
            @Override
            protected void configure() {
                addMetric(new Metric<>(
                        "views",
                        "Views",
                        Better.NEITHER,
                        Recovery.class,
                        recovery -> recovery.truth().size()));
            }
        });
        assertThat(Bench.value(extended.run(SMALL, "metrics=views", "repeats=1"), "probe", "views"))
                .isEqualTo(2);
    }
}
