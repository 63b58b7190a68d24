package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.analysis.HeldOut;
import org.ngfa.io.store.ModelFile;
import org.ngfa.io.table.ReadOptions;

class FitCommandTest {
    @TempDir
    Path folder;

    private List<Path> views;
    private Path out;

    @BeforeEach
    void writeViews() {
        views = Planted.write(folder, new Planted(40, 1).twoViews());
        out = folder.resolve("my results");
    }

    @Test
    void writesEveryTableWithTheModelsNumbers() throws IOException {
        Outcome outcome = Cli.run("fit", views, "--out", out).succeeds();

        assertThat(outcome.out()).contains("Found 3 factors in 2 views of 40 samples", "genes", "lipids", "%");
        assertThat(Csv.contents(out))
                .containsOnlyKeys(
                        "model.ngfa",
                        "scores.csv",
                        "loadings/genes.csv",
                        "loadings/lipids.csv",
                        "loadings-sd/genes.csv",
                        "loadings-sd/lipids.csv",
                        "inclusion/genes.csv",
                        "inclusion/lipids.csv",
                        "sharing.csv",
                        "search.csv",
                        "variance-explained.csv",
                        "trace.csv",
                        "factors.csv",
                        "held-out.csv",
                        "noise/genes.csv",
                        "noise/lipids.csv",
                        "summary.json",
                        "report.html");
        FittedModel model = ModelFile.read(out.resolve("model.ngfa"));
        assertThat(model.diagnostics().warnings()).isEmpty();
        List<String> header = List.of("sample", "factor1", "factor2", "factor3");
        assertThat(Csv.read(out.resolve("scores.csv")))
                .isEqualTo(new Csv(header, model.samples(), model.scores().mean()));
        Csv loadings = Csv.read(out.resolve("loadings/lipids.csv"));
        assertThat(loadings.rows()).isEqualTo(model.view("lipids").features());
        assertThat(loadings.cells()).isEqualTo(model.view("lipids").loadings().mean());
        assertThat(Csv.read(out.resolve("inclusion/genes.csv")).cells())
                .isEqualTo(model.view("genes").inclusion());
        Csv variance = Csv.read(out.resolve("variance-explained.csv"));
        assertThat(variance.header()).containsExactly("view", "factor1", "factor2", "factor3", "total");
        assertThat(variance.row("lipids")).endsWith(model.view("lipids").totalVarianceExplained());
        assertThat(Csv.read(out.resolve("held-out.csv")).row("lipids"))
                .startsWith(
                        HeldOut.of(model).get(1).fromOthers(),
                        HeldOut.of(model).get(1).fromOthersByFactors());
        assertThat(Csv.read(out.resolve("trace.csv")).rows())
                .hasSameSizeAs(model.diagnostics().trace());
    }

    @Test
    void theSummaryHasTheSettingsAsGiven() throws IOException {
        Cli.run("fit", views, "--out", out, "--max-factors=9", "--noise", "view", "--set", "search=false", "--seed=-4")
                .succeeds();
        Map<String, String> summary = new HashMap<>();
        try (JsonParser json =
                new JsonFactory().createParser(out.resolve("summary.json").toFile())) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                String quote = token == JsonToken.VALUE_STRING ? "'" : "";
                summary.put(json.getParsingContext().pathAsPointer().toString(), quote + json.getText() + quote);
            }
        }
        assertThat(summary)
                .containsKeys("/factors", "/converged", "/iterations", "/objective", "/kernel", "/warnings")
                .containsEntry("/method", "'cvi'")
                .containsEntry("/seed", "-4")
                .containsEntry("/settings/max-factors", "9")
                .containsEntry("/settings/noise", "'view'")
                .containsEntry("/settings/search", "false");
        assertThat(Double.parseDouble(summary.get("/fit_seconds"))).isFinite();
        assertThat(Double.parseDouble(summary.get("/resample_seconds"))).isPositive();
        assertThat(summary.get("/inputs/1/sha256")).matches("'[0-9a-f]{64}'");
    }

    @Test
    void theRecordedCommandRepeatsTheFit() throws IOException {
        Cli.run(
                        "fit",
                        "--seed",
                        5,
                        views.get(0),
                        "--threads",
                        1,
                        "fat=" + views.get(1),
                        "--out",
                        out,
                        "--set=slab=element")
                .succeeds();
        List<String> command = new ArrayList<>(
                ModelFile.read(out.resolve("model.ngfa")).provenance().command());
        command.set(command.indexOf("--out") + 1, folder.resolve("again").toString());
        Cli.run(command).succeeds();
        assertThat(Csv.contents(folder.resolve("again"))).isEqualTo(Csv.contents(out));
    }

    @Test
    void forceIsNeededAndLeavesNothingOfTheEarlierFit() throws IOException {
        Cli.run("fit", views, "--out", out).succeeds();
        Files.writeString(out.resolve("loadings/notes.txt"), "mine");
        Cli.run("fit", "absent.csv", "--out", out).fails(2, "already holds results", "--force");
        Cli.run("fit", views.get(0), "--out", out, "--force").succeeds();
        assertThat(Csv.contents(out))
                .containsKeys("loadings/genes.csv", "loadings/notes.txt")
                .doesNotContainKeys("loadings/lipids.csv", "inclusion/lipids.csv");
    }

    @Test
    void aFitThatFailsLeavesEarlierResults() throws IOException {
        Cli.run("fit", views, "--out", out).succeeds();
        Map<String, String> before = Csv.contents(out);
        Cli.run("fit", folder.resolve("absent.csv"), "--out", out, "--force").fails(2, "absent.csv");
        Cli.run("fit", out.resolve("scores.csv"), "--out", out, "--force").fails(2, "which this command reads");
        assertThat(Csv.contents(out)).isEqualTo(before);
    }

    @Test
    void aViewsNameCannotLeadOutOfTheFolder() {
        Cli.run("fit", "../../up=" + views.get(0), "--out", out).succeeds();
        assertThat(out.resolve("loadings").toFile().list()).containsExactly("_._.._up.csv");
    }

    @Test
    void metadataIsCheckedBeforeTheFit() throws IOException {
        Path metadata = Files.writeString(folder.resolve("meta.csv"), "sample,batch\nx1,a\nx2,b\n");
        Cli.runWith(
                        ScriptedMethod.doing(context -> {
                            throw new IllegalStateException("The fit has started.");
                        }),
                        List.of("fit", "--method", "scripted", "--metadata", metadata, "--out", out),
                        views)
                .fails(2, "x1");
    }

    @Test
    void everyReadingOptionIsAFlag() {
        String help = Cli.run("fit", "--help").out();
        assertThat(ReadOptions.KEYS).allSatisfy(key -> assertThat(help).contains("--" + key));
    }

    @Test
    void anotherBackendTakesTheSameFlags() {
        FitBackend elsewhere = (sources, options, method, settings) -> {
            throw new InputException(sources.size() + " views, " + options.asMap() + ", " + method.name() + ", "
                    + settings.asMap().get("max-factors"));
        };
        Cli.runWith(
                        binder -> binder.bind(FitBackend.class).toInstance(elsewhere),
                        List.of("fit", "--max-factors", 4, "--samples-in", "columns", "--out", out),
                        views)
                .fails(2, "2 views, {samples-in=columns}, cvi, 4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "--method cvj | Did you mean 'cvi'",
                "--max-factor 3 | Did you mean '--max-factors'",
                "--max-factors 0 | max-factors",
                "--max-factors 2.5 | whole number",
                "--max-factors 99999999999 | whole number",
                "--noise loud | sample",
                "--seed x | whole number",
                "--threads 0 | at least 1",
                "--threads | --threads",
                "--set nois=view | Did you mean 'noise'",
                "--set noise | KEY=VALUE",
                "--noise view --set noise=sample | given twice",
                "--seed 1 --seed 2 | only once",
                "--samples-in diagonal | rows",
                "--checkpoint-seconds NaN | 0 or more",
                "--plugins nowhere | nowhere",
                "--metadata nowhere.csv | nowhere.csv"
            })
    void aMistakeIsNamedAndLeavesNoFolder(String flags, String words) {
        Cli.run("fit", views, "--out", out, List.of(flags.split(" "))).fails(2, words);
        assertThat(out).doesNotExist();
    }

    @Test
    void outMustBeAFolder() {
        Cli.run("fit", views).fails(2, "--out");
        Cli.run("fit", views, "--out", "").fails(2, "--out is empty");
        Cli.run("fit", views, "--out", views.get(0), "--force").fails(2, "is a file");
    }
}
