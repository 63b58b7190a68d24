package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.StudyPlan;

class ShardTest {
    private Bench bench;
    private Path out;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        bench = new Bench(folder);
        out = folder.resolve("sharded");
    }

    @Test
    void shardsOfWhichOneDiedAndRanAgainGiveTheFilesOfOneRun() {
        Study study = bench.load(Bench.SMALL);
        JobExecutor dying = (text, jobs, finished) -> {
            study.onThreads(1).execute(text, jobs.subList(0, 1), finished);
            throw new CancellationException();
        };
        study.runShard(out, Shard.parse("1/2"), study.onThreads(1), StudyListener.NONE);
        assertThatThrownBy(() -> study.runShard(out, Shard.parse("2/2"), dying, StudyListener.NONE))
                .isInstanceOf(CancellationException.class);

        assertThatThrownBy(() -> study.collect(out, false))
                .hasMessageContainingAll(
                        "lacks 3 of 8 jobs", "other on toy/n016, repeat 2", "Run these shards again: 2/2.");
        assertThat(out.resolve("results.csv")).doesNotExist();

        study.runShard(out, Shard.parse("2/2"), study.onThreads(1), StudyListener.NONE);
        study.collect(out, false);
        assertThat(bench.calls).as("no job ran twice").hasSize(8);
        bench.run(Bench.SMALL);
        for (String file : List.of("results.csv", "summary.csv", "differences.csv", "report.html", "study.tex")) {
            assertThat(bench.read("sharded/" + file)).isEqualTo(bench.read("out/" + file));
        }
        assertThat(out.resolve("figures/ssi-toy.pdf"))
                .hasSameBinaryContentAs(bench.folder.resolve("out/figures/ssi-toy.pdf"));
    }

    @Test
    void aFailureInAShardIsCollectedAsOneAndTriedAgain() {
        Study study = bench.load(Bench.SMALL, "variables.level=13");

        assertThat(study.runShard(out, Shard.parse("1/1"), study.onThreads(1), StudyListener.NONE))
                .isEqualTo(4);
        assertThat(study.collect(out, false).failures()).hasSize(4);
        study.runShard(out, Shard.parse("1/1"), study.onThreads(1), StudyListener.NONE);
        assertThat(bench.calls).hasSize(8 + 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8, 11})
    void everyJobIsInOneShard(int count) {
        StudyPlan plan = bench.load(Bench.SMALL).plan();

        assertThat(IntStream.rangeClosed(1, count)
                        .mapToObj(number -> new Shard(number, count))
                        .flatMap(shard -> shard.jobs(plan).stream())
                        .map(Job::name))
                .containsExactlyInAnyOrderElementsOf(
                        plan.jobs().stream().map(Job::name).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0/4", "5/4", "/4", "2", "1/0", "-1/2", "1/99999999999"})
    void aShardOutsideItsRangeIsRefused(String text) {
        assertThatThrownBy(() -> Shard.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 1 to N");
    }
}
