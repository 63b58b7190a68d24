package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;

/** What users do with a fit: {@code predict}, {@code export} and {@code --metadata}. */
class UsingAFitTest {
    private static final Planted PLANTED = new Planted(100, 5);
    private static final List<View> ALL = PLANTED.twoViews();
    private static final int[] HELD_OUT = IntStream.range(70, 100).toArray();
    private static final View NEW_GENES = ALL.get(0).selectSamples(HELD_OUT);

    private static List<Path> training;
    private static Path model;

    @TempDir
    Path folder;

    @BeforeAll
    static void fit(@TempDir Path shared) throws IOException {
        int[] rows = IntStream.range(0, 70).toArray();
        training = Planted.write(
                shared, ALL.stream().map(view -> view.selectSamples(rows)).toList());
        Path metadata = Files.writeString(
                shared.resolve("metadata.csv"),
                Arrays.stream(rows)
                        .mapToObj(n -> "s" + n + "," + (PLANTED.scores(1)[n] > 0 ? "early" : "late") + "\n")
                        .collect(Collectors.joining("", "sample,subtype\n", "")));
        Cli.run("fit", training, "--metadata", metadata, "--out", shared.resolve("fit"))
                .succeeds();
        model = shared.resolve("fit/model.ngfa");
    }

    @Test
    void aViewThatWasNotGivenIsPredictedInItsUnits() {
        predict("new", NEW_GENES);
        Csv lipids = table("new/predicted/lipids.csv");
        View truth = ALL.get(1).selectSamples(HELD_OUT);
        assertThat(lipids.rows()).isEqualTo(truth.samples());
        assertThat(lipids.header()).endsWith("lipids-18", "lipids-19");
        double[] shared =
                IntStream.range(0, 30).mapToDouble(n -> truth.get(n, 15)).toArray();
        assertThat(new PearsonsCorrelation().correlation(lipids.cells().column(15), shared))
                .isGreaterThan(0.8);
        assertThat(lipids.cells().get(0, 19)).isCloseTo(19, within(0.5));
        assertThat(table("new/predicted-sd/lipids.csv").cells().get(0, 19)).isCloseTo(1, within(0.35));
    }

    @Test
    void aSampleScoresTheSameAloneOrAmongOthers() {
        predict("all", NEW_GENES);
        predict("alone", NEW_GENES.selectSamples(4));
        for (String name : List.of("scores.csv", "predicted/lipids.csv", "predicted-sd/genes.csv")) {
            assertThat(table("alone/" + name).row("s74"))
                    .isEqualTo(table("all/" + name).row("s74"));
        }
    }

    @Test
    void featuresAreMatchedByName() {
        predict("plain", NEW_GENES);
        View reversed = Planted.columns(NEW_GENES, 1, Planted.backwards(30));
        List<String> names = new ArrayList<>(reversed.features());
        names.add("stranger");
        Matrix cells = Matrix.generate(30, 31, (n, d) -> d < 30 ? reversed.get(n, d) : 1e9);
        Outcome outcome = predict("mixed", View.of("genes", reversed.samples(), names, cells.toArray()));
        assertThat(outcome.err()).contains("30 of the model's 30 features", "1 unknown");
        assertThat(table("mixed/scores.csv")).isEqualTo(table("plain/scores.csv"));
    }

    @Test
    void fewerFeaturesGiveWiderIntervals() {
        predict("all", NEW_GENES);
        assertThat(predict("few", Planted.columns(NEW_GENES, 1, 0, 1, 2)).err()).contains("27 absent");
        assertThat(table("few/predicted-sd/lipids.csv").mean())
                .isGreaterThan(table("all/predicted-sd/lipids.csv").mean());
    }

    @Test
    void aViewThatTheModelLacksIsRefused() {
        Path file = Planted.write(folder, NEW_GENES.renamed("genes-new"));
        Cli.run("predict", model, file, "--out", folder.resolve("out")).fails(2, "genes-new", "genes");
        Cli.run("predict", model, "genes=" + file, "--out", folder.resolve("out"))
                .succeeds();
    }

    @Test
    void aDamagedOrNewerModelIsRefused() throws IOException {
        byte[] bytes = Files.readAllBytes(model);
        Path cut = Files.write(folder.resolve("cut.ngfa"), Arrays.copyOf(bytes, bytes.length / 2));
        Cli.run("predict", cut, training, "--out", folder.resolve("out")).fails(2, "cut.ngfa", "damaged");
        bytes[8]++;
        Path newer = Files.write(folder.resolve("newer.ngfa"), bytes);
        Cli.run("predict", newer, training, "--out", folder.resolve("out")).fails(2, "newer ngfa");
        Cli.run("predict", training, "--out", folder.resolve("out")).fails(2, "not an ngfa model file");
    }

    @Test
    void aPredictionNeverReplacesItsOwnFit() {
        Cli.run("predict", model, training, "--out", model.getParent(), "--force")
                .fails(2, "model.ngfa", "which this command reads");
    }

    @Test
    void theReportTiesFactorsToMetadata() {
        assertThat(Csv.text(model.resolveSibling("report.html"))).contains("subtype", "early", "late");
    }

    @Test
    void anExportHoldsTheScoresAndOnRequestTheData() {
        Path file = folder.resolve("new/model.hdf5");
        Cli.run("export", model, "--format", "mofa", "--out", file).succeeds();
        Cli.run("export", model, training, "--format", "mofa", "--out", file).fails(2, "--force");
        Cli.run("export", model, training, "--format", "mofa", "--out", file, "--force")
                .succeeds();
        try (HdfFile hdf = new HdfFile(file)) {
            double[][] scores =
                    (double[][]) hdf.getDatasetByPath("/expectations/Z/group1").getData();
            assertThat(scores[0])
                    .isEqualTo(
                            Csv.read(model.resolveSibling("scores.csv")).cells().column(0));
            assertThat(hdf.getDatasetByPath("/data/lipids/group1").getDimensions())
                    .containsExactly(70, 20);
        }
    }

    @Test
    void anH5muFileIsChosenByItsEndingAndCanBeFittedAgain() {
        Path file = folder.resolve("model.h5mu");
        assertThat(Cli.run("export", model, training, "--out", file).succeeds().out())
                .contains("read_h5mu");
        Cli.run("fit", file, "--out", folder.resolve("again")).succeeds();
        assertThat(Csv.text(folder.resolve("again/scores.csv")))
                .isEqualTo(Csv.text(model.resolveSibling("scores.csv")));
    }

    @Test
    void aNameWithLineBreaksDoesNotSplitAMessage() {
        Outcome refused = Cli.run("predict", model, "a\r\nb\u2028c=" + training.get(0), "--out", folder.resolve("x"))
                .fails(2, "'a b c'");
        assertThat(refused.err().lines()).allMatch(line -> line.endsWith(".") || line.endsWith("?"));
    }

    @Test
    void anExportNeverReplacesItsInput() {
        Cli.run("export", model, "--format", "mofa", "--out", model, "--force").fails(2, "which this command reads");
        Cli.run("export", model, "--format", "xml", "--out", folder.resolve("x"))
                .fails(2, "mofa");
    }

    private Outcome predict(String name, View view) {
        Path file = Planted.write(folder.resolve(name + " data"), view);
        return Cli.run("predict", model, file, "--out", folder.resolve(name)).succeeds();
    }

    private Csv table(String name) {
        return Csv.read(folder.resolve(name));
    }
}
