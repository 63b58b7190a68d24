package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Matrix;
import org.ngfa.core.TracePoint;
import org.ngfa.core.View;

/** Situations that users meet in a fit. Those that need a process of their own are in {@code SurvivalIT}. */
class FittingCasesTest {
    private final Planted planted = new Planted(60, 2);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e-6})
    void otherUnitsAndAnotherOrderGiveTheSameFactors(double unit) {
        List<View> views = planted.twoViews();
        View genes = Planted.columns(views.get(0), unit, Planted.backwards(30));
        View lipids = views.get(1).selectSamples(Planted.backwards(60));
        fit("plain", views).succeeds();
        fit("changed", List.of(lipids, genes)).succeeds();

        Csv scores = table("plain/scores.csv");
        Csv changedScores = table("changed/scores.csv");
        for (String sample : scores.rows()) {
            assertThat(changedScores.row(sample)).containsExactly(scores.row(sample), within(0.02));
        }
        Csv loadings = table("plain/loadings/genes.csv");
        Csv changedLoadings = table("changed/loadings/genes.csv");
        assertThat(changedLoadings.rows()).isEqualTo(genes.features());
        for (int k = 0; k < 3; k++) {
            assertThat(changedLoadings.row("genes-5")[k] / unit).isCloseTo(loadings.row("genes-5")[k], within(0.02));
        }
    }

    @Test
    void pureNoiseHasNoFactorsAndPredictsTheMeans() {
        List<View> views = List.of(planted.view("a", 30), planted.view("b", 20));
        assertThat(fit("default", views).succeeds().out()).contains("no factors");
        // Learned centres weigh each sample by its noise; fixed ones are the plain means.
        fit("fit", views).succeeds();
        assertThat(table("fit/scores.csv").header()).containsExactly("sample");

        Cli.run("predict", folder.resolve("fit"), folder.resolve("fit data/a.csv"), "--out", folder.resolve("new"))
                .succeeds();
        double[] means = IntStream.range(0, 20)
                .mapToDouble(d -> IntStream.range(0, 60)
                                .mapToDouble(n -> views.get(1).get(n, d))
                                .sum()
                        / 60)
                .toArray();
        assertThat(table("new/predicted/b.csv").row("s7")).containsExactly(means, within(1e-9));
    }

    @Test
    void aNarrowViewKeepsItsFactorBesideAWideOne() {
        fit("fit", List.of(planted.view("wide", 3000, 0, 1), planted.view("narrow", 15, 0, 2)))
                .succeeds();
        Matrix scores = table("fit/scores.csv").cells();
        assertThat(IntStream.range(0, scores.columns()))
                .hasSize(3)
                .anyMatch(k ->
                        Math.abs(new PearsonsCorrelation().correlation(scores.column(k), planted.scores(2))) > 0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--max-factors", "--max-iterations"})
    void aCeilingIsReportedWithItsFlag(String flag) {
        assertThat(fit("fit", planted.twoViews(), flag, 2, "--quiet").succeeds().err())
                .contains("Warning: ", flag);
        assertThat(Csv.text(folder.resolve("fit/summary.json"))).contains(flag);
    }

    @Test
    void anObjectiveThatIsNotFiniteStopsTheFitAtOnce() {
        Cli.runWith(
                        ScriptedMethod.doing(context -> IntStream.rangeClosed(1, 9)
                                .forEach(i -> context.progress().accept(new TracePoint(i, 1.0 / (3 - i), 1)))),
                        List.of("fit", "--method", "scripted", "--out", folder.resolve("fit")),
                        Planted.write(folder, planted.twoViews()))
                .fails(1, "finite", "iteration 3");
        assertThat(folder.resolve("fit")).doesNotExist();
    }

    @Test
    void oneThreadGivesTheSameFiles() throws IOException {
        List<Path> views = Planted.write(folder, List.of(planted.view("a", 700, 0, 1), planted.view("b", 300, 0)));
        Cli.run("fit", views, "--out", folder.resolve("one"), "--threads", 1).succeeds();
        Cli.run("fit", views, "--out", folder.resolve("three"), "--threads", 3).succeeds();
        assertThat(Csv.contents(folder.resolve("one"))).isEqualTo(Csv.contents(folder.resolve("three")));
    }

    private Outcome fit(String name, List<View> views, Object... flags) {
        List<Path> files = Planted.write(folder.resolve(name + " data"), views);
        return Cli.run("fit", files, "--out", folder.resolve(name), List.of(flags));
    }

    private Csv table(String name) {
        return Csv.read(folder.resolve(name));
    }
}
