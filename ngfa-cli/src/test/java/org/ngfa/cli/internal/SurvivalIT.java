package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are killed, interrupted, or short of disk or memory. */
@DisabledOnOs(OS.WINDOWS)
class SurvivalIT {
    private final Planted planted = new Planted(30, 8);

    @TempDir
    Path folder;

    @Test
    void aKilledFitLeavesEarlierResultsAndResumesToTheUnbrokenResult() throws Exception {
        Shell shell = Release.shell(folder);
        List<Path> views = Planted.write(folder, List.of(planted.view("a", 100, 0, 1), planted.view("b", 20, 0, 2)));
        List<Object> fit = List.of(Release.launcher(), "fit", "--restarts", 2, "--force", "--out");
        Path out = folder.resolve("out");
        Cli.run("fit", views, "--restarts", 2, "--out", folder.resolve("unbroken"))
                .succeeds();
        Cli.run("fit", views.get(1), "--out", out).succeeds();
        Map<String, String> earlier = Csv.contents(out);

        Shell.Started fitting = shell.start(fit, out, views, "--checkpoint-seconds", 0);
        fitting.awaitFile(out.resolve("fit.checkpoint"));
        fitting.process().destroyForcibly();
        assertThat(fitting.end().status()).isEqualTo(137);
        assertOnlyACheckpointWasAdded(out, earlier);

        Shell.Started writing = shell.start(fit, out, views, "--resume");
        writing.awaitFile(out.resolve(".ngfa-work/new/model.ngfa"));
        writing.process().destroyForcibly();
        assertThat(writing.end().status()).isEqualTo(137);
        assertOnlyACheckpointWasAdded(out, earlier);

        Outcome resumed = Cli.run(fit.subList(1, fit.size()), out, views, "--resume");
        assertThat(resumed.succeeds().err()).contains("Resuming");
        assertThat(Csv.contents(out)).isEqualTo(Csv.contents(folder.resolve("unbroken")));
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(folder.resolve("unbroken").toFile().list());
    }

    @Test
    void anInterruptedFitSaysHowToGoOn() throws Exception {
        List<Path> views = Planted.write(folder, planted.twoViews());
        Shell.Started fitting = Release.shell(folder)
                .start(Release.launcher(), "fit", views, "--restarts=100000", "--checkpoint-seconds=0.01", "-o", "out");
        fitting.awaitFile(folder.resolve("out/fit.checkpoint"));
        fitting.process().destroy();
        fitting.end().fails(143, "Interrupted", "--resume");
        assertThat(Csv.contents(folder.resolve("out"))).containsOnlyKeys("fit.checkpoint");
    }

    @Test
    void aDiskThatTakesNoMoreLeavesEarlierResults() throws Exception {
        List<Path> views = Planted.write(folder, planted.twoViews());
        Shell shell = Release.shell(folder);
        Cli.run("fit", views, "--out", folder.resolve("out")).succeeds();
        Map<String, String> earlier = Csv.contents(folder.resolve("out"));
        // A limit on the size of files fails a write as a full disk does: here at the report, after the tables.
        shell.run(
                        "sh",
                        "-c",
                        "ulimit -f 32; exec \"$0\" \"$@\"",
                        Release.launcher(),
                        "fit",
                        views.get(0),
                        "-o",
                        "out",
                        "--force")
                .fails(1, "Cannot write", "earlier results are unchanged");
        assertThat(Csv.contents(folder.resolve("out"))).isEqualTo(earlier);
    }

    @Test
    void aHeapThatIsTooSmallGetsAdviceThatWorks() throws Exception {
        Path view = Planted.write(folder, new Planted(1000, 9).view("big", 2000, 0));
        List<Object> fit =
                List.of(Release.launcher(), "fit", view, "--max-factors=2", "--max-iterations=2", "--out", "out");
        Shell shell = Release.shell(folder);
        String advice = shell.with("JAVA_OPTS", "-Xmx24m")
                .run(fit)
                .fails(1, "heap", "too small", "JAVA_OPTS=-Xmx")
                .err()
                .replaceFirst("(?s).*JAVA_OPTS=(-Xmx\\d+m).*", "$1");
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(shell.with("JAVA_OPTS", advice).run(fit).succeeds().err()).doesNotContain("heap");
        assertThat(shell.with("JAVA_OPTS", "-Xmx96m")
                        .run(fit, "--force")
                        .succeeds()
                        .err())
                .contains("is tight", "JAVA_OPTS=-Xmx");
    }

    private static void assertOnlyACheckpointWasAdded(Path out, Map<String, String> earlier) throws Exception {
        Map<String, String> now = Csv.contents(out);
        assertThat(now.remove("fit.checkpoint")).isNotNull();
        assertThat(now).isEqualTo(earlier);
    }
}
