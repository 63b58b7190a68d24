package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Preparation;
import org.ngfa.core.View;
import org.ngfa.io.store.ModelFile;

/** {@code inspect}, the preparation of views and the checks on data, as a user meets them. */
class AdviceTest {
    private final Planted planted = new Planted(50, 3);
    private final List<View> views = planted.twoViews();
    private final View logged = views.get(0);
    private final View raw = changed(logged, (n, d) -> Math.exp(logged.get(n, d) / 2));

    @TempDir
    Path folder;

    @Test
    void inspectShowsWhatWasReadAndWritesItBeforeAnyTransform() {
        Outcome outcome = Cli.run("inspect", write(raw), "--transform", "log", "--out", out("seen"))
                .succeeds();
        assertThat(outcome.out()).contains("50 samples: 's0'", "30 features: 'genes-0'", "nothing amiss");
        assertThat(Csv.text(out("seen/summary.json")))
                .contains("\"file_as_read\": \"as-read/genes.csv\"", "\"warnings\": []");
        assertThat(Csv.read(out("seen/as-read/genes.csv")).row("s4")).isEqualTo(raw.row(4));
    }

    @Test
    void aFitGivesTheAdviceOfInspectOnceAndKeepsIt() {
        String advice = Cli.run("inspect", write(raw)).succeeds().err().strip();
        assertThat(advice).startsWith("Warning: ").contains("--transform log");
        assertThat(fit(write(raw)).succeeds().err()).containsOnlyOnce(advice);
        assertThat(Csv.text(out("fit/summary.json"))).containsOnlyOnce(advice.substring("Warning: ".length()));
        assertThat(Csv.text(out("fit/report.html"))).contains("long upper tail");
    }

    @Test
    void adviceComesBeforeTheFit() {
        View flat = changed(views.get(1), (n, d) -> 0.5);
        Outcome refused = fit(write(raw), write(flat)).fails(2, "nothing to explain");
        assertThat(refused.err()).contains("--transform log");
    }

    @Test
    void aSampleThatLacksAViewIsNoWarning() {
        View gappy = changed(logged, (n, d) -> n < 3 ? Double.NaN : logged.get(n, d));
        assertThat(fit(write(gappy), write(views.get(1))).succeeds().err())
                .containsOnlyOnce("3 wholly missing samples")
                .doesNotContain("Warning");
    }

    @Test
    void aTransformCanBeGivenByView() {
        assertThat(fit(write(raw), write(views.get(1)), "--transform", "genes=log")
                        .succeeds()
                        .err())
                .containsOnlyOnce("is transformed by log")
                .doesNotContain("Warning");
        fit(write(raw), "--force", "--transform", "gene=log").fails(2, "Did you mean 'genes'?");
        fit(write(raw), "--force", "--transform", "genes=lg").fails(2, "'lg'", "logit");
    }

    @Test
    void predictAppliesAFilesOwnStepsAgain() {
        Path file = write(raw);
        fit(file + "#transform=log#top-features=12", write(views.get(1))).succeeds();
        assertThat(Csv.read(out("fit/loadings/genes.csv")).rows()).hasSize(12).contains("genes-5");
        assertThat(Csv.read(out("fit/loadings/lipids.csv")).rows()).hasSize(20);

        assertThat(Cli.run("predict", out("fit"), file, "--out", out("new"))
                        .succeeds()
                        .err())
                .contains("on the scale of log(x)")
                .doesNotContain("Warning");
        Csv predicted = Csv.read(out("new/predicted/genes.csv"));
        int column = predicted.header().indexOf("genes-5") - 1;
        for (int n = 0; n < 50; n++) {
            assertThat(predicted.row("s" + n)[column]).isCloseTo(Math.log(raw.get(n, 5)), within(2.0));
        }
    }

    @Test
    void predictWarnsOfOtherUnitsAndNamesTheFlagForATransposedFile() {
        Path file = write(logged);
        fit(file).succeeds();
        Cli.run("predict", out("fit"), file, "--samples-in", "columns", "--out", out("turned"))
                .fails(2, "--samples-in");
        assertThat(Cli.run("predict", out("fit"), write(raw), "--out", out("new"))
                        .succeeds()
                        .err())
                .contains("Warning: View 'genes' has samples unlike those of the fit");
    }

    @Test
    void wildEntriesAnOutlyingSampleAndHeavyTailsMakeNoMainFactors() {
        Random random = new Random(5);
        View genes = planted.view("genes", 80, 0, 1);
        View lipids = planted.view("lipids", 80, 0, 2);
        View wild = changed(
                genes,
                (n, d) -> genes.get(n, d) + (n == 7 ? 40 * random.nextGaussian() : n == d + 11 && d % 4 == 0 ? 90 : 0));
        View heavy = changed(
                lipids, (n, d) -> lipids.get(n, d) + random.nextGaussian() / Math.sqrt(4 * random.nextDouble()));
        assertThat(fit(write(wild), write(heavy), "--resamples", 0).succeeds().err())
                .contains("'s7'");
        assertThat(mainFactors()).isEqualTo(3);
        assertThat(Csv.text(out("fit/set-aside.csv"))).contains("s7", "s15", "genes-4");
    }

    @Test
    void severalProbesForAGeneMakeNoMainFactors() {
        Random random = new Random(5);
        View genes = planted.view("genes", 80, 0, 1);
        View lipids = planted.view("lipids", 80, 0, 2);
        Matrix probes = Matrix.generate(
                50, 240, (n, d) -> genes.get(n, d / 3) + (d % 3 == 0 ? 0 : 0.2 * random.nextGaussian()));
        List<String> names = IntStream.range(0, 240).mapToObj(d -> "probe" + d).toList();
        Path file = write(View.of("genes", genes.samples(), names, probes.toArray()));
        assertThat(fit(file, write(lipids), "--resamples", 0).succeeds().err()).doesNotContain("--max-factors");
        assertThat(mainFactors()).isEqualTo(3);
    }

    @Test
    void aViewWithALikelihoodOfItsOwnIsNeitherTransformedNorWarnedOf() {
        Path counts = write(changed(
                views.get(1), (n, d) -> Math.floor(50 * Math.exp((views.get(1).get(n, d) - d) / 4))));
        for (List<Object> flags : List.<List<Object>>of(
                List.of(counts + "#likelihood=counts"),
                List.of(counts, "--likelihood", "auto"),
                List.of(counts, "--likelihood", "lipids=counts"))) {
            assertThat(Cli.run("inspect", write(raw), flags, "--transform", "log")
                            .succeeds()
                            .err())
                    .contains("'genes' is transformed by log", "'lipids' has the likelihood counts")
                    .doesNotContain("Warning");
        }
        fit(write(raw), counts + "#likelihood=counts#top-features=10", "--transform", "log", "--resamples", 0)
                .succeeds();
        FittedModel model = ModelFile.read(out("fit/model.ngfa"));
        assertThat(List.of(model.likelihood("genes"), model.likelihood("lipids")))
                .containsExactly("gaussian", "counts");
        assertThat(Preparation.of(model).notices()).last().asString().endsWith("with the highest deviance.");
        Cli.run("inspect", counts + "#transform=log1p", "--likelihood", "counts")
                .fails(2, "#transform");
    }

    @Test
    void badStepsAreRefused() {
        fit(write(raw), "--transform", "log-normalize").fails(2, "log-normalise");
        fit(write(raw) + "#top-features=many").fails(2, "top-features", "many");
        fit(write(logged), "--transform", "log").fails(2, "'genes'", "FILE#transform=none");
        fit(write(raw) + "#likelihood=counts", "--method", "gfa").fails(2, "no choice of likelihood");
    }

    private static View changed(View view, Matrix.Cell entry) {
        Matrix entries = Matrix.generate(view.samples().size(), view.features().size(), entry);
        return View.of(view.name(), view.samples(), view.features(), entries.toArray());
    }

    private long mainFactors() {
        return Csv.text(out("fit/factors.csv"))
                .lines()
                .filter(line -> line.contains(",main,"))
                .count();
    }

    private Outcome fit(Object... arguments) {
        return Cli.run("fit", List.of(arguments), "--threads", 1, "--out", out("fit"));
    }

    private Path write(View view) {
        return Planted.write(folder.resolve("data"), view);
    }

    private Path out(String name) {
        return folder.resolve(name);
    }
}
