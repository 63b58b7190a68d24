package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.spi.ToolProvider;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.option.GlobalOptions;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.core.prior.SlabPrior;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.io.store.ModelFile;

/** Builds the release's example prior, and the method that the manual prints, each as its own jar. */
@DisabledOnOs(OS.WINDOWS)
class ExamplePluginIT {
    private static final String SERVICE = "META-INF/services/org.ngfa.core.plugin.Plugin";

    @TempDir
    static Path jars;

    private static List<Path> sources;
    private static Catalog catalog;

    @TempDir
    Path folder;

    @BeforeAll
    static void build() throws Exception {
        Path example = Release.home().resolve("examples/plugin/src/main");
        sources = list(example.resolve("java/example"));
        build("prior", sources, example.resolve("resources"));

        String manual = Files.readString(Release.home().resolve("docs/extending.md"));
        int start = manual.indexOf("package example;");
        Path resources = jars.resolve("resources");
        Files.createDirectories(resources.resolve(SERVICE).getParent());
        Files.writeString(resources.resolve(SERVICE), "example.EvenPlugin");
        Path method = Files.writeString(
                jars.resolve("EvenPlugin.java"), manual.substring(start, manual.indexOf("```", start)));
        build("method", List.of(method), resources);

        catalog = new Application(Console.ofProcess(true), GlobalOptions.scan(Cli.words("--plugins", jars)))
                .injector()
                .getInstance(Catalog.class);
    }

    @Test
    void thePriorIsShortAndUsesThePublicApiAlone() {
        List<String> lines =
                sources.stream().flatMap(source -> Csv.text(source).lines()).toList();
        assertThat(lines).hasSizeLessThan(100).noneMatch(line -> line.contains(".internal"));
    }

    @Test
    void theLauncherFitsWithItByName() throws Exception {
        List<Path> views = Planted.write(folder, new Planted(40, 1).twoViews());
        Release.shell(folder)
                .with("NGFA_PLUGINS", jars.resolve("prior.jar"))
                .run(
                        Release.launcher(),
                        "fit",
                        views,
                        "--slab",
                        "mixture",
                        "--set",
                        "mixture-least=0.2",
                        "--out",
                        "fit")
                .succeeds();
        FittedModel model = ModelFile.read(folder.resolve("fit/model.ngfa"));
        assertThat(model.factors()).isEqualTo(3);
        assertThat(model.provenance().settings().asMap())
                .containsEntry("slab", "mixture")
                .containsEntry("mixture-least", "0.2");
    }

    @Test
    void aStudysJobsDependOnThePlugInsThatTheyUseAndOnNoOther() throws Exception {
        Path own = Files.createDirectory(folder.resolve("plugins"));
        for (String jar : List.of("prior.jar", "method.jar")) {
            Files.copy(jars.resolve(jar), own.resolve(jar));
        }
        Path config = Files.writeString(folder.resolve("study.yaml"), """
    datasets: {toy: {simulator: sparse-factors, samples: 20, features: 10, views: {a: dd}}}
    methods: {cvi: , mixed: {method: cvi, slab: mixture}}
    """);
        Supplier<String> run = () -> Cli.run("run", config, "--plugins", own, "--out", folder.resolve("out"), "--force")
                .succeeds()
                .err();

        assertThat(run.get()).contains("Running 2 jobs");
        assertThat(folder.resolve("out/provenance.csv"))
                .content()
                .contains("plug-in,prior.jar," + Digests.ofFile(own.resolve("prior.jar")) + ",mixture")
                .doesNotContain("method.jar");
        tool("jar", "-uf", own.resolve("method.jar"), "-C", folder, "study.yaml");
        assertThat(run.get()).contains("Running 0 jobs");
        tool("jar", "-uf", own.resolve("prior.jar"), "-C", folder, "study.yaml");
        assertThat(run.get()).contains("Running 1 job ");
    }

    @Test
    void itIsListedWithThePlugInAndUnknownWithout() {
        assertThat(Cli.run("methods", "--plugins", jars).succeeds().out()).contains("mixture-least", "even");
        Cli.run(
                        "fit",
                        Planted.write(folder, new Planted(40, 1).twoViews()),
                        "--slab",
                        "mixture",
                        "--out",
                        folder.resolve("fit"))
                .fails(2, "mixture");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cvi", "mean-field", "gibbs", "even"})
    void bothKeepTheContract(String method) {
        MethodContractTest contract = new MethodContractTest();
        contract.keepsTheContract(
                catalog.method(method),
                method.equals("even")
                        ? Settings.defaults()
                        : Settings.defaults().with("slab", "mixture"));
    }

    /** With standard deviations 2 and 4, one value of 3 has the likelihoods exp(−9/8)/2 and exp(−9/32)/4. */
    @Test
    void thePriorsSumsAreThoseWorkedByHand() {
        SlabPrior slab = catalog.parts().priors().slab().stream()
                .filter(type -> type.name().equals("mixture"))
                .findFirst()
                .orElseThrow()
                .factory()
                .apply(Settings.defaults().with("mixture-least", 2));
        double narrow = Math.exp(-9.0 / 8) / 2;
        double wide = Math.exp(-9.0 / 32) / 4;
        double mean = (narrow / 4 + wide / 16) / (narrow + wide);
        RandomGenerator random = new SplittableRandom(1);

        assertThat(slab.logEvidence(1, 9)).isCloseTo(Math.log((narrow + wide) / 2), within(1e-12));
        assertThat(slab.mean(1, 9)).isCloseTo(mean, within(1e-12));
        assertThat(DoubleStream.generate(() -> slab.draw(1, 9, random))
                                .limit(40_000)
                                .sum()
                        / 40_000)
                .isCloseTo(mean, within(0.002));
    }

    /** The class path holds the core and Guice, as the example's pom has it. */
    private static void build(String name, List<Path> files, Path resources) throws Exception {
        List<String> libraries = list(Release.home().resolve("lib")).stream()
                .filter(jar -> jar.getFileName().toString().matches("(ngfa-core|guice|jspecify)-.*"))
                .map(Path::toString)
                .toList();
        Path classes = jars.resolve(name);
        tool("javac", "-encoding", "UTF-8", "-proc:none", "-cp", String.join(":", libraries), "-d", classes, files);
        tool("jar", "-cf", jars.resolve(name + ".jar"), "-C", classes, ".", "-C", resources, ".");
    }

    private static void tool(String name, Object... arguments) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said, true);
        int status = ToolProvider.findFirst(name).orElseThrow().run(out, out, Cli.words(arguments));
        assertThat(status).as(said.toString()).isZero();
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.sorted().toList();
        }
    }
}
