package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.cli.Main;

class RunCommandTest {
    private Path folder;
    private Path config;

    @BeforeEach
    void writeConfig(@TempDir Path temporary) throws IOException {
        folder = temporary;
        config = Files.writeString(folder.resolve("study.yaml"), """
                repeats: 2
                datasets:
                  toy: {simulator: sparse-factors, samples: 20, features: 10, density: 0.5, loading-sd: 3, views: {a: ss, b: s., c: .s}}
                methods:
                  gfa: {max-factors: 3}
                metrics: [ssi, objective]
                """);
    }

    @Test
    void aFailedCellGivesStatusOneAndTheOthersTheirResults() {
        Path out = folder.resolve("out");
        Outcome outcome = Cli.run("run", config, "--out", out, "--set", "methods=gfa,bibfa");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("bibfa on toy, repeat 1 failed", "Error: 2 of 4 jobs failed");
        assertThat(out.resolve("results.csv"))
                .content()
                .contains("toy,gfa,2,ssi,")
                .doesNotContain("bibfa");
        assertThat(out.resolve("failures.csv")).content().contains("toy,bibfa,1,");
    }

    @Test
    void aFaultInTheConfigGivesStatusTwoAndWritesNothing() {
        Path out = folder.resolve("out");
        Cli.run("run", config, "--out", out, "--set", "repeets=1").fails(2, "Did you mean 'repeats'?");
        Cli.run("simulate", folder.resolve("absent.yaml"), "--out", out).fails(2, "absent.yaml");
        assertThat(out).doesNotExist();
    }

    @Test
    void shardsAreCollectedIntoTheResultsOfOneRun() {
        Path out = folder.resolve("out");
        Cli.run("run", config, "--out", out, "--shard", "2/2").succeeds();
        Cli.run("run", config, "--out", out, "--collect")
                .fails(2, "gfa on toy, repeat 1. Run these shards again: 1/2.");
        Cli.run("run", config, "--out", out, "--collect", "--shard", "1/2").fails(2, "not both");
        Cli.run("run", config, "--out", out, "--shard", "1/2").succeeds();
        Cli.run("run", config, "--out", out, "--collect").succeeds();
        Cli.run("run", config, "--out", folder.resolve("whole")).succeeds();

        assertThat(out.resolve("results.csv")).hasSameTextualContentAs(folder.resolve("whole/results.csv"));
    }

    @Test
    void simulatedViewsCanBeFitted() {
        Cli.run("simulate", config, "--out", folder.resolve("data")).succeeds();
        Path set = folder.resolve("data/n020-seed2");
        Cli.run("fit", set.resolve("a.csv"), set.resolve("b.csv"), "--out", folder.resolve("fit"))
                .succeeds();
        assertThat(set.resolve("truth/c.csv")).content().startsWith("feature,factor1,factor2\nv3f1,0,");
    }

    @Test
    void aKilledRunResumesToTheResultsOfAnUnbrokenOne() throws IOException, InterruptedException {
        Path killed = folder.resolve("killed");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        // Far more repeats than can finish before the kill; a cell does not depend on their number.
        command.addAll(List.of(Cli.words("run", config, "--out", killed, "--set", "repeats=5000")));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            while (process.isAlive() && storedCells(killed) < 2) {
                Thread.sleep(20);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(killed.resolve("results.csv")).doesNotExist();
        String repeats = "repeats=" + (storedCells(killed) + 3);
        assertThat(Cli.run("run", config, "--out", killed, "--set", repeats)
                        .succeeds()
                        .err())
                .contains("are reused");
        Cli.run("run", config, "--out", folder.resolve("unbroken"), "--set", repeats)
                .succeeds();
        assertThat(killed.resolve("results.csv")).hasSameBinaryContentAs(folder.resolve("unbroken/results.csv"));
    }

    private static long storedCells(Path out) throws IOException {
        if (!Files.isDirectory(out.resolve("cells"))) {
            return 0;
        }
        try (Stream<Path> files = Files.list(out.resolve("cells"))) {
            return files.filter(file -> file.toString().endsWith(".cell")).count();
        }
    }
}
