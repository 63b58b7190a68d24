package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.table.internal.TableWriter;

/** Survival, outcomes, other cohorts and the data handed back, through the command line. */
class FindingsCommandsTest {
    private static final int SAMPLES = 60;
    private static final List<String> ONCE = List.of("--resamples", "0");

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final Planted planted = new Planted(SAMPLES, 1);

    @Test
    void aFitAndAnotherCohortWriteTheirTablesAndReports() throws IOException {
        List<Path> views = Planted.write(folder, planted.twoViews());
        double[] scores = planted.scores(0);
        Path known = sheet(
                "days,died,kind",
                n -> Math.exp(-scores[n]) + "," + (n % 4 > 0) + "," + (n == 3 ? "" : scores[n] > 0 ? "=high" : "low"));
        Path fit = folder.resolve("fit");

        Outcome fitted = Cli.run(
                        "fit", views, "--metadata", known, "--survival", "days,died", "--outcome", "kind", "--out", fit)
                .succeeds();
        Outcome again = Cli.run("predict", fit, views.get(0), "--metadata", known, "--out", folder.resolve("new"))
                .succeeds();
        Outcome compared =
                Cli.run("compare", fit, fit, "--out", folder.resolve("pairs")).succeeds();

        assertThat(fitted.out()).contains("Survival", "kind is predicted");
        assertThat(Csv.text(fit.resolve("associations.csv")))
                .startsWith("factor,column,test,effect,p,q,samples,se\nfactor1,days,cox,")
                .contains(",kind,kruskal-wallis,")
                .doesNotContain("died");
        assertThat(Csv.text(fit.resolve("outcome.csv")))
                .startsWith("column,metric,value,lower,upper,from,samples\nkind,auc,0.9")
                .contains(",all,59\n");
        assertThat(again.err()).contains("60 of the 60 samples are named as in the fit");
        assertThat(Csv.contents(folder.resolve("new")))
                .containsKeys("report.html", "associations.csv", "retests.csv", "outcome.csv", "predicted-outcome.csv");
        assertThat(Csv.read(folder.resolve("new/predicted-outcome.csv")).header())
                .containsExactly("sample", "kind==high", "kind=low");
        assertThat(compared.out()).contains("3 have a partner");
        assertThat(Csv.text(folder.resolve("pairs/matches.csv")))
                .startsWith("factor,partner,r,by,r_scores\nfactor1,factor1,");
    }

    @Test
    void anotherCohortGivesTheHazardRatioOfTheFitsFactorEvenIfItFails() throws IOException {
        List<Path> views = Planted.write(folder, planted.twoViews());
        double[] scores = planted.scores(0);
        Path fit = folder.resolve("fit");
        Path linked = sheet("days,died", n -> Math.exp(-scores[n]) + ",1");
        Cli.run("fit", views, "--metadata", linked, "--survival", "days,died", ONCE, "--out", fit)
                .succeeds();
        Path unrelated = sheet("days,died", n -> Math.exp(random.nextGaussian()) + ",1");

        Outcome again = Cli.run("predict", fit, views, "--metadata", unrelated, "--out", folder.resolve("new"))
                .succeeds();

        assertThat(again.out()).contains("for the times in 'days', factor 1 has", "0 hold beyond chance");
    }

    @Test
    void oneNewSampleWithoutAnOutcomeStillGetsItsPrediction() throws IOException {
        List<View> views = planted.twoViews();
        Path known = sheet("days,died,site", n -> n + "," + n % 2 + ",g" + n % 3);
        Path fit = folder.resolve("fit");
        Cli.run(
                        "fit",
                        Planted.write(folder, views),
                        "--metadata",
                        known,
                        "--survival",
                        "days,died",
                        "--outcome",
                        "days",
                        "--covariates",
                        "site",
                        ONCE,
                        "--out",
                        fit)
                .succeeds();
        Path one = Planted.write(folder.resolve("one"), views.get(1).selectSamples(4));

        Cli.run("predict", fit, one, "--metadata", sheet("days,died,site", n -> ",,g1"), "--out", folder.resolve("new"))
                .succeeds();

        assertThat(Csv.read(folder.resolve("new/predicted-outcome.csv")).rows()).containsExactly("s4");
        assertThat(fit.resolve("outcome.csv")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "--outcome same|two levels",
                "--survival days,rare|2 events",
                "--survival shifted,died|negative time -3 for sample 's0'",
                "--survival days,coded|has '2' for sample 's0'",
                "--survival days|a column of times and a column of events",
                "--survival same,died|has 'x' for sample 's0', so it cannot be a time",
                "--outcome dyas|Did you mean 'days'",
                "--outcome died --covariates died|both in --covariates"
            })
    void aFaultInAnOutcomeIsRefusedBeforeTheFit(String flags, String words) throws IOException {
        Path known = sheet(
                "days,died,same,rare,shifted,coded",
                n -> n + "," + n % 2 + ",x," + (n < 2) + "," + (n - 3) + "," + (2 - n % 2));

        Cli.run(
                        "fit",
                        Planted.write(folder, planted.twoViews()),
                        "--metadata",
                        known,
                        List.of(flags.split(" ")),
                        "--out",
                        folder.resolve("fit"))
                .fails(2, words);
    }

    /** The batch raises every other feature and lowers the rest, so that it leaves a sample's own level alone. */
    @ParameterizedTest
    @CsvSource({
        "--transform, log",
        "--transform, log1p",
        "--transform, clr",
        "--transform, log-normalise",
        "--likelihood, counts"
    })
    void holesAreFilledAndABatchRemovedInTheInputsUnits(String flag, String value) throws IOException {
        double[] scores = planted.scores(0);
        Matrix clean = Matrix.generate(
                SAMPLES, 24, (n, d) -> 5000 * Math.exp((d % 3 - 1) * 0.3 * scores[n] + 0.03 * random.nextGaussian()));
        Matrix.Cell full = (n, d) -> Math.rint(clean.get(n, d) * Math.exp((n % 2 - 0.5) * (d % 2 - 0.5)));
        Matrix holed = Matrix.generate(SAMPLES, 24, (n, d) -> (n + 5 * d) % 23 == 0 ? Double.NaN : full.at(n, d));
        List<String> names = IntStream.range(0, SAMPLES).mapToObj(n -> "s" + n).toList();
        List<Object> given = List.of(
                Planted.write(folder, View.of("a", names, Spelling.numbered("f", 24), holed.toArray())),
                "--metadata",
                sheet("batch", n -> "b" + n % 2));
        Path fit = folder.resolve("fit");

        Cli.run("fit", given, flag, value, "--covariates", "batch", ONCE, "--out", fit)
                .succeeds();
        Cli.run("predict", fit, given, "--fill", "--remove", "batch", "--out", folder.resolve("new"))
                .succeeds();

        Matrix filled = Csv.read(folder.resolve("new/filled/a.csv")).cells();
        Matrix corrected = Csv.read(folder.resolve("new/corrected/a.csv")).cells();
        for (int n = 0; n < SAMPLES; n++) {
            for (int d = 0; d < 24; d++) {
                assertThat(filled.get(n, d) / full.at(n, d))
                        .isCloseTo(1, within(Double.isNaN(holed.get(n, d)) ? 0.17 : 0));
                assertThat(corrected.get(n, d) / clean.get(n, d)).isCloseTo(1, within(0.17));
            }
        }
    }

    @Test
    void aFactorIsRemovedFromAViewThatKeepsItsSamplesInColumns() throws IOException {
        View view = planted.view("genes", 30, 0);
        Path turned = folder.resolve("genes.csv");
        TableWriter.write(turned, "gene", view.features(), view.samples(), (d, n) -> view.get(n, d));
        Path fit = folder.resolve("fit");
        Cli.run("fit", turned, "--samples-in", "columns", ONCE, "--out", fit).succeeds();

        Cli.run(
                        "predict",
                        fit,
                        turned,
                        "--samples-in",
                        "columns",
                        "--remove",
                        "factor1",
                        "--out",
                        folder.resolve("new"))
                .succeeds();

        Csv corrected = Csv.read(folder.resolve("new/corrected/genes.csv"));
        assertThat(corrected.rows()).isEqualTo(view.features());
        assertThat(StatUtils.variance(corrected.cells().row(0))).isLessThan(1.5);
        Cli.run(
                        "predict",
                        fit,
                        turned,
                        "--samples-in",
                        "columns",
                        "--remove",
                        "factor2",
                        "--out",
                        folder.resolve("bad"))
                .fails(2, "'factor2' is neither");
    }

    @Test
    void aSampleMapGivesTheFitOfViewsThatShareTheirNames() throws IOException {
        List<View> views = planted.twoViews();
        View lipids = views.get(1);
        List<Path> coded = Planted.write(
                folder.resolve("coded"),
                List.of(
                        views.get(0),
                        lipids.renamed(
                                "lipids",
                                lipids.samples().stream()
                                        .map(name -> "L-" + name)
                                        .toList(),
                                lipids.features())));

        Cli.run("fit", Planted.write(folder, views), ONCE, "--out", folder.resolve("plain"))
                .succeeds();
        Cli.run("fit", coded, "--sample-map", sheet("lipids", n -> "L-s" + n), ONCE, "--out", folder.resolve("mapped"))
                .succeeds();

        assertThat(folder.resolve("mapped/scores.csv")).hasSameTextualContentAs(folder.resolve("plain/scores.csv"));
        Cli.run(
                        "fit",
                        coded,
                        "--sample-map",
                        sheet("lipids", n -> "L-s" + Math.max(n, 1)),
                        "--out",
                        folder.resolve("bad"))
                .fails(2, "'L-s1'", "two samples, 's0' and 's1'");
        Cli.run("fit", coded, "--sample-map", sheet("fats", n -> "L-s" + n), "--out", folder.resolve("bad"))
                .fails(2, "no column named after a view");
    }

    @Test
    void twoColumnsAreCrossedAsGroups() throws IOException {
        List<Object> given = List.of(
                Planted.write(folder, planted.view("genes", 30, 0)),
                "--metadata",
                sheet(
                        "sex,diet,both",
                        n -> "fm".charAt(n % 2) + ",d" + n % 3 + "," + "fm".charAt(n % 2) + "/d" + n % 3));

        for (String groups : List.of("sex,diet", "both")) {
            Cli.run("fit", given, "--groups", groups, ONCE, "--out", folder.resolve(groups))
                    .succeeds();
            Cli.run("predict", folder.resolve(groups), given, "--out", folder.resolve(groups + "-new"))
                    .succeeds();
        }

        for (String table : List.of("/variance-explained-by-group.csv", "-new/scores.csv")) {
            assertThat(folder.resolve("sex,diet" + table)).hasSameTextualContentAs(folder.resolve("both" + table));
        }
    }

    private Path sheet(String header, IntFunction<String> cells) throws IOException {
        return Files.writeString(
                folder.resolve("known.csv"),
                IntStream.range(0, SAMPLES)
                        .mapToObj(n -> "s" + n + "," + cells.apply(n))
                        .collect(Collectors.joining("\n", "sample," + header + "\n", "\n")));
    }
}
