package org.ngfa.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.cli.internal.CommandProcess;
import org.ngfa.io.store.ModelFile;
import org.ngfa.spark.internal.cluster.Cluster;

class CommandsTest {
    private static final Path SHARED = Path.of("cluster");

    @TempDir
    Path folder;

    @RegisterExtension
    final Printed said = new Printed();

    @Test
    void aStudyWithAPluginGivesTheMetricsOfALocalRunAndResumes() throws IOException {
        String plugin = plugin().toString();
        String config = SHARED.resolve("study.yaml").toString();
        Path local = folder.resolve("local");
        Path spread = folder.resolve("spread");
        String[] onSpark = {"run", config, "-q", "--plugins", plugin, "--out", spread.toString()};

        assertThat(CommandProcess.run(
                        new String[] {"run", config, "-q", "--plugins", plugin, "--out", local.toString()}))
                .isZero();
        assertThat(SparkMain.run(LocalSpark.cluster(), onSpark)).isZero();

        assertThat(spread.resolve("results.csv")).content().contains("renamed", "gfa");
        assertThat(spread.resolve("results.csv")).hasSameTextualContentAs(local.resolve("results.csv"));
        assertThat(spread.resolve("report.html")).isNotEmptyFile();
        // With every cell stored, a cluster that has no master is never asked.
        assertThat(SparkMain.run(new Cluster(new SparkConf(false)), onSpark)).isZero();
    }

    @Test
    void aFitWritesTheUsualFiles() throws IOException {
        Path view = Files.writeString(folder.resolve("view.csv"), "sample,a,b\nx,1.5,2\ny,3,4\nz,0,1\n");
        Path out = folder.resolve("out");

        int status = SparkMain.run(
                LocalSpark.cluster(), "fit", "file://" + view, "-q", "--max-iterations", "2", "--out", out.toString());

        assertThat(status).isZero();
        assertThat(ModelFile.read(out.resolve("model.ngfa")).samples()).containsExactly("x", "y", "z");
        assertThat(out.resolve("loadings/view.csv")).isNotEmptyFile();
    }

    @Test
    void badInputAndUsageEndWithStatusTwo() throws IOException {
        String view = Files.writeString(folder.resolve("view.csv"), "sample,a,b\nx,1.5,2\ny,3,oops\n")
                .toString();
        String out = folder.resolve("out").toString();

        assertThat(SparkMain.run(LocalSpark.cluster(), "fit", view, "--out", out))
                .isEqualTo(2);
        assertThat(SparkMain.run(LocalSpark.cluster(), "fit", "nowhere://a/b.csv", "--out", out))
                .isEqualTo(2);
        assertThat(SparkMain.run(LocalSpark.cluster(), "fit", view, "--plugins", "file:///a.jar", "--out", out))
                .isEqualTo(2);
        assertThat(SparkMain.run(LocalSpark.cluster("shardCell=5"), "fit", "../examples/data/genes.csv", "--out", out))
                .isEqualTo(2);
        assertThat(said.text())
                .contains(
                        "line 3, column 3: 'oops'",
                        "Cannot read nowhere:",
                        "--plugins takes a path",
                        "Did you mean 'shardCells'")
                .doesNotContain("\tat ");
    }

    private Path plugin() {
        String classes = folder.resolve("classes").toString();
        Path jar = folder.resolve("plugin.jar");
        Path source = SHARED.resolve("plugin");
        tool(
                "javac",
                "-proc:none",
                "-d",
                classes,
                source.resolve("RenamedPlugin.java").toString());
        tool("jar", "--create", "--file", jar.toString(), "-C", classes, ".", "-C", source.toString(), "META-INF");
        return jar;
    }

    private static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
