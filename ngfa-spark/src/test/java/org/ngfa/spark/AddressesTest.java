package org.ngfa.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.io.store.ModelFile;
import org.ngfa.spark.internal.cluster.Cluster;

/** Commands on a file system that only Hadoop knows. The cluster's check does the same on real HDFS and S3. */
class AddressesTest {
    @RegisterExtension
    final Printed said = new Printed();

    @TempDir
    Path folder;

    /** The local disk under another scheme. */
    public static class Store extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("store://lab/");
        }

        @Override
        public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
            if (path.toString().contains("unplugged")) {
                throw new IOException("The store does not answer.\n\tat its.Server");
            }
            return super.getFileStatus(path);
        }
    }

    @BeforeEach
    void writeFiles() throws IOException {
        SmallFiles.table(folder.resolve("data/a b.csv"), 1);
        SmallFiles.counts(folder.resolve("data/rna"));
        SmallFiles.metadata(folder.resolve("samples.csv"));
    }

    @Test
    void aFitReadsAndWritesAtAddressesAndItsModelIsUsedFromThere() throws IOException {
        String fit =
                "fit|@data/a b.csv#drop=f0|@data/rna|--metadata|@samples.csv|--max-factors=2|--resamples=0|--out=@out";

        assertThat(run(fit + "|--checkpoint-seconds=0")).isZero();
        assertThat(run(fit)).isEqualTo(2);
        Files.writeString(folder.resolve("out/notes.txt"), "mine");
        assertThat(run(fit.replace("|@data/rna", "") + "|--force")).isZero();
        assertThat(run("export|@out|--format|mofa|--out|@model.hdf5")).isZero();
        assertThat(run("predict|@out|@data/a b.csv#drop=f0|--out|@new")).isZero();

        assertThat(said.text()).contains("'" + at("out") + "' already holds results", "Results are in " + at("out"));
        assertThat(ModelFile.read(folder.resolve("out/model.ngfa")).provenance().command())
                .contains(at("samples.csv"));
        assertThat(folder.resolve("out/report.html")).content().contains("batch");
        assertThat(folder.resolve("out/loadings").toFile().list()).hasSize(1);
        assertThat(folder.resolve("out").toFile().list())
                .contains("notes.txt")
                .doesNotContain("fit.checkpoint", ".ngfa-work");
        assertThat(folder.resolve("model.hdf5")).isNotEmptyFile();
        assertThat(folder.resolve("new/scores.csv")).isNotEmptyFile();
    }

    @Test
    void aStudyFindsItsDataFromItsConfigOrAtAnAddressAndResumes() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("configs")).resolve("study.yaml"), """
                data: ../data
                datasets: {small: {views: [a b.csv]}}
                settings: {max-factors: 2}
                methods: [cvi]
                metrics: [factors, objective]
                """);

        assertThat(run("run|@configs/study.yaml|--out|@out")).isZero();
        assertThat(run("run|@configs/study.yaml|--out|@out")).isZero();
        assertThat(run("run|" + folder.resolve("configs/study.yaml") + "|--data|@data|--out|"
                        + folder.resolve("local")))
                .isZero();

        assertThat(folder.resolve("out/results.csv")).hasSameTextualContentAs(folder.resolve("local/results.csv"));
        assertThat(folder.resolve("out/config.yaml")).content().contains(at("data"));
        assertThat(folder.resolve("out/cells").toFile().list()).hasSize(1);
    }

    @Test
    void aPlaceThatCannotBeUsedIsNamedWithTheCause() {
        assertThat(run("fit|@data/a b.csv|--out|@unplugged")).isEqualTo(1);
        assertThat(run("fit|@data/a b.csv|--out|nowhere://lab/out")).isEqualTo(2);
        assertThat(run("fit|@data/a b.csv|--out|lacking://lab/out")).isEqualTo(2);
        assertThat(run("fit|@data/a b.csv|--metadata|@absent.csv|--out|@out")).isEqualTo(2);
        assertThat(run("fit|@data/a b.csv|--out|@samples.csv/out")).isEqualTo(2);

        assertThat(said.text())
                .contains(
                        "Cannot reach '" + at("unplugged") + "': The store does not answer.",
                        "No FileSystem for scheme \"nowhere\"",
                        "Spark lacks the connector",
                        "There is no file " + at("absent.csv"),
                        "'" + at("samples.csv") + "' is a file")
                .doesNotContain("\tat ");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private String at(String name) {
        return "store://lab" + folder + "/" + name;
    }

    /** Bars part the arguments, and an {@code @} stands for the address of the test's folder. */
    private int run(String arguments) {
        Cluster cluster = LocalSpark.cluster("driverEntries=100000");
        cluster.hadoop().set("fs.store.impl", Store.class.getName());
        cluster.hadoop().set("fs.lacking.impl", "org.example.Connector");
        return SparkMain.run(
                cluster,
                Stream.of(arguments.split("\\|"))
                        .map(word -> word.replace("@", at("")))
                        .toArray(String[]::new));
    }
}
