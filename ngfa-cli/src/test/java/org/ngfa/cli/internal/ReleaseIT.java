package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Annotations;
import org.ngfa.core.FittedModel;
import org.ngfa.io.store.ModelFile;
import org.ngfa.io.table.ViewReader;

@DisabledOnOs(OS.WINDOWS)
class ReleaseIT {
    @TempDir
    Path folder;

    @Test
    void theArchiveHoldsWhatAUserNeeds() throws Exception {
        assertThat(Release.home().toFile().list())
                .contains("ngfa", "ngfa.cmd", "ngfa.jar", "lib", "configs", "docs", "examples", "scripts", "README.md");
        assertThat(Csv.text(Release.home().resolve("ngfa-completion.bash"))).contains("--max-factors", "predict");
        Path link = Files.createSymbolicLink(folder.resolve("link"), Release.launcher());
        Outcome version = Release.shell(folder).run(link, "--version").succeeds();
        Files.delete(link);
        assertThat(version.out()).startsWith("ngfa ");
        assertThat(version.err()).isEmpty();
    }

    @Test
    void theArchiveHoldsTheJavadocOfEveryPublicTypeAndOfNoInternalOne() throws Exception {
        Path javadoc = Release.home().resolve("javadoc");
        assertThat(Csv.text(javadoc.resolve("index.html"))).contains("group factor analysis", "org.ngfa.core.plugin");
        assertThat(Csv.text(Path.of("../build-config/public-api.txt"))
                        .lines()
                        .filter(line -> line.startsWith("org.ngfa."))
                        .map(type -> javadoc.resolve(type.replace('.', '/').replace('$', '.') + ".html")))
                .isNotEmpty()
                .allMatch(Files::isRegularFile);
        try (Stream<Path> files = Files.walk(javadoc)) {
            assertThat(files.toList()).noneMatch(file -> file.endsWith("internal") || Files.isSymbolicLink(file));
        }
    }

    @Test
    void theArchiveHoldsEveryJarThatItsManifestNames() throws Exception {
        try (JarFile jar = new JarFile(Release.home().resolve("ngfa.jar").toFile())) {
            String classPath = jar.getManifest().getMainAttributes().getValue("Class-Path");
            assertThat(Stream.of(classPath.split(" ")).map(Release.home()::resolve))
                    .isNotEmpty()
                    .allMatch(Files::isRegularFile);
        }
    }

    @Test
    void aFitFromTheArchiveIsExported() throws Exception {
        List<Path> views = Planted.write(folder, new Planted(30, 6).twoViews());
        Cli.run("fit", views, "--out", folder.resolve("out")).succeeds();
        Release.shell(folder)
                .run(Release.launcher(), "export", "out", "--format", "mofa", "--out", "model.hdf5")
                .succeeds();
        assertThat(folder.resolve("model.hdf5")).isNotEmptyFile();
    }

    @Test
    void theLauncherGivesTheVectorKernelsWithoutAWarningAndHidesNoMessageOfJavas() throws Exception {
        List<Path> views = Planted.write(folder, List.of(new Planted(30, 6).view("a", 15, 0)));
        Outcome fit = Release.shell(folder)
                .run(Release.launcher(), "fit", views, "--out", "out")
                .succeeds();
        assertThat(fit.err()).doesNotContain("incubator", "WARNING");
        assertThat(Csv.text(folder.resolve("out/summary.json"))).contains("\"kernel\": \"vector\"");
        Outcome warned = Release.shell(folder)
                .with("JAVA_OPTS", "-Xmx64m -XX:MaxNewSize=128m")
                .run(Release.launcher(), "--version")
                .succeeds();
        assertThat(warned.err()).contains("[warning]", "MaxNewSize");
        assertThat(warned.out()).startsWith("ngfa ");
    }

    @Test
    void rawCountsAreFittedFromAnH5muFileAndExported() throws Exception {
        Path cells = Release.home().resolve("examples/cells.h5mu");
        Shell shell = Release.shell(folder).with("JAVA_OPTS", "");
        shell.run(Release.launcher(), "fit", cells, "--resamples", 0, "--max-factors", 8, "--out", "out")
                .succeeds();
        FittedModel model = ModelFile.read(folder.resolve("out/model.ngfa"));
        assertThat(Stream.of("rna", "protein").map(model::likelihood)).containsOnly("counts");
        shell.run(Release.launcher(), "export", "out", cells, "--out", "out.h5ad")
                .succeeds();
        Annotations obs = ViewReader.read(folder.resolve("out.h5ad")).dataset().annotations();
        double[] activation = model.samples().stream()
                .mapToDouble(cell -> obs.number("activation", cell))
                .toArray();
        assertThat(IntStream.range(0, model.factors())
                        .mapToDouble(k -> new PearsonsCorrelation()
                                .correlation(activation, model.scores().mean().column(k)))
                        .map(Math::abs)
                        .max()
                        .orElse(0))
                .isGreaterThan(0.9);
    }

    @Test
    void everyLibraryHasItsLicenceListed() throws Exception {
        String page = Csv.text(Release.home().resolve("docs/licences.md"));
        assertThat(Stream.of(Release.home().resolve("lib").toFile().list())
                        .map(jar -> jar.replaceFirst("-\\d[^a-z]*(-.*|\\.Final)?\\.jar", ""))
                        .filter(name -> !name.startsWith("ngfa-")))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(page).contains("`" + name + "`"));
    }

    @Test
    void theCommandsOfTheReadmeRun() throws Exception {
        Matcher commands = Pattern.compile("(?m)^\\s*(\\./ngfa (?!run ).*)$")
                .matcher(Csv.text(Release.home().resolve("README.md")));
        while (commands.find()) {
            Release.shell(Release.home()).run("sh", "-c", commands.group(1)).succeeds();
        }
        assertThat(Csv.text(Release.home().resolve("results/summary.json"))).contains("\"converged\": true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"de_DE", "tr_TR"})
    void theLocaleChangesNothing(String locale) throws Exception {
        List<Path> views = Planted.write(folder, List.of(new Planted(30, 6).view("I", 15, 0)));
        List<Object> fit = List.of("fit", views.get(0), "--noise", "VIEW", "--out", folder.resolve("out"), "--force");
        Outcome here = Cli.run(fit).succeeds();
        Map<String, String> files = Csv.contents(folder.resolve("out"));
        Outcome there = Release.shell(folder)
                .with("LC_ALL", locale + ".UTF-8")
                .with("JAVA_OPTS", Shell.QUICK_START + " -Duser.language=" + locale.replace("_", " -Duser.country="))
                .run(Release.launcher(), fit)
                .succeeds();
        assertThat(there.out()).isEqualTo(here.out());
        assertThat(Csv.contents(folder.resolve("out"))).isEqualTo(files);
    }

    @Test
    void anAccentedPathOpensWithoutALocale() throws Exception {
        // The shell makes the name, since this JVM may itself have no locale in which to pass it.
        String script = "name=$(printf '\\303\\266'); : >$name; \"$0\" export $name --out x; s=$?; rm $name; exit $s";
        Release.shell(folder)
                .with("LC_ALL", "C")
                .run("sh", "-c", script, Release.launcher())
                .fails(2, "'ö' is damaged: it is empty");
    }

    @Test
    void theJarAloneRunsOnThePlainKernelsAndLogsOnRequest() throws Exception {
        List<Path> views = Planted.write(folder, List.of(new Planted(30, 6).view("a", 15, 0)));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Outcome outcome = Shell.in(folder)
                .run(
                        java,
                        Shell.QUICK_START,
                        "-jar",
                        Release.home().resolve("ngfa.jar"),
                        "fit",
                        views,
                        "--out",
                        "out",
                        "--verbose")
                .succeeds();
        assertThat(Csv.text(folder.resolve("out/summary.json"))).contains("\"kernel\": \"plain\"");
        assertThat(outcome.err()).containsPattern("ms (INFO|DEBUG)").doesNotContain("WARN", "ERROR");
    }
}
