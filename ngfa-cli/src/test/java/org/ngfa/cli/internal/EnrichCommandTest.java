package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnrichCommandTest {
    @TempDir
    static Path folder;

    private static Path view;
    private static Path sets;

    @BeforeAll
    static void fitOneFactor() throws IOException {
        view = Planted.write(folder, new Planted(40, 1).view("rna", 150, 0));
        sets = Files.writeString(folder.resolve("sets.gmt"), line("=<b>planted", "rna-", 0) + line("idle", "rna-", 1));
        fit("fit").succeeds();
    }

    @Test
    void writesEveryTestAndKeepsNamesAsText() {
        Outcome outcome = enrich(sets, "all").succeeds();
        assertThat(outcome.err()).contains("cover 60 of the 150 features").doesNotContain("Warning");
        assertThat(outcome.out()).contains("rna: =<b>planted").doesNotContain("idle");
        assertThat(Csv.text(folder.resolve("all/enrichment.csv")))
                .startsWith("factor,view,set,size,direction,p,q,fold,leading\nfactor1,rna,'=<b>planted,30,")
                .contains("factor1,rna,idle,30,negative,1,1,0,\n")
                .hasLineCount(5);
        assertThat(Csv.text(folder.resolve("all/report.html")))
                .contains("planted")
                .doesNotContain("<b>planted");
    }

    @Test
    void aFitWithSetsHasTheSameTableAndASectionInItsReport() {
        fit("both", "--sets", sets).succeeds();
        enrich(sets, "apart").succeeds();
        assertThat(folder.resolve("both/enrichment.csv"))
                .hasSameTextualContentAs(folder.resolve("apart/enrichment.csv"));
        assertThat(Csv.text(folder.resolve("both/report.html"))).contains("Enriched sets", "planted");
        assertThat(Csv.text(folder.resolve("fit/report.html"))).doesNotContain("Enriched sets");
    }

    @Test
    void aFitIsNotLostToSetsThatDoNotMatch() throws IOException {
        Path other = Files.writeString(folder.resolve("other.gmt"), line("set", "RNA-", 0));
        assertThat(fit("kept", "--sets", other).succeeds().err()).contains("Warning: No set can be tested");
        assertThat(Csv.text(folder.resolve("kept/summary.json"))).contains("letter case");
    }

    @Test
    void setsThatInformedTheFitAreCalledCircular() {
        fit("informed", "--informed-by", sets).succeeds();
        Outcome outcome =
                Cli.run("enrich", folder.resolve("informed"), "--sets", sets, "--out", folder.resolve("again"));
        assertThat(outcome.succeeds().err()).containsOnlyOnce("circular");
        assertThat(Csv.text(folder.resolve("again/report.html"))).contains("circular");
    }

    @Test
    void refusesSetsWhoseNamesDoNotMatch() throws IOException {
        enrich(Files.writeString(folder.resolve("upper.gmt"), line("set", "RNA-", 0)), "none")
                .fails(2, "'rna-0'", "'RNA-0'", "letter case");
        enrich(folder.resolve("absent.gmt"), "none").fails(2, "absent.gmt");
    }

    @Test
    void neverReplacesTheFitThatItReads() {
        Cli.run("enrich", folder.resolve("fit"), "--sets", sets, "--out", folder.resolve("fit"), "--force")
                .fails(2, "model.ngfa");
    }

    private static String line(String name, String prefix, int remainder) {
        return IntStream.range(0, 30)
                .mapToObj(i -> prefix + (5 * i + remainder))
                .collect(Collectors.joining("\t", name + "\t\t", "\n"));
    }

    private static Outcome fit(String out, Object... flags) {
        return Cli.run("fit", view, List.of(flags), "--resamples", 0, "--threads", 1, "--out", folder.resolve(out));
    }

    private static Outcome enrich(Path file, String out) {
        return Cli.run("enrich", folder.resolve("fit"), "--sets", file, "--out", folder.resolve(out));
    }
}
