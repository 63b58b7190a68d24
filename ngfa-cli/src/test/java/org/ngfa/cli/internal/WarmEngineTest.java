package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.cli.Main;
import org.ngfa.cli.internal.warm.WarmEngine;
import org.ojalgo.OjAlgoUtils;

class WarmEngineTest {
    private static final Path GENES = Path.of("../examples/data/genes.csv");
    private static final Path PROTEINS = Path.of("../examples/data/proteins.csv");
    private static final Path OUTCOMES = Path.of("../examples/outcomes.csv");

    private final JsonMapper json = new JsonMapper();
    private final List<Map<String, String>> objects = new ArrayList<>();

    @TempDir
    Path scratch;

    @Test
    void aFitNamesNoTemporaryFileAndLeavesTheJoinedMetadata() throws IOException {
        String genes = handed("view 'genes'", GENES, lines -> lines);
        String metadata = handed("the metadata", OUTCOMES, WarmEngineTest::reversed);
        int threads = OjAlgoUtils.ENVIRONMENT.threads;
        Path fit = scratch.resolve("fit");
        List<String> replies =
                ask("fit", "genes=" + genes, "--metadata", metadata, "--resamples=0", "--threads=1", "--out", fit);

        assertThat(replies).endsWith("status 0").anyMatch(line -> line.startsWith("result Found"));
        assertThat(String.join("\n", replies)).doesNotContain(scratch.toString(), "Results are in");
        assertThat(fit.resolve("summary.json"))
                .content()
                .contains("view 'genes'")
                .doesNotContain(genes);
        JsonNode joined = json.readTree(scratch.resolve("metadata.json").toFile());
        assertThat(joined.get("subtype").get(0).textValue()).isEqualTo("A");
        assertThat(joined.get("months").get(0).doubleValue()).isEqualTo(45.5);
        assertThat(OjAlgoUtils.ENVIRONMENT.threads).isEqualTo(threads);
    }

    @Test
    void anErrorNamesTheObject() throws IOException {
        String genes = handed("view 'genes'", GENES, lines -> List.of("sample,a,b", "s1,1,2", "s2,Inf,3"));
        assertThat(ask("inspect", genes))
                .endsWith("status 2")
                .anyMatch(line -> line.startsWith("error View 'genes', line 3, column 2"));
    }

    @Test
    void whateverConcernsTheJoiningOfSamplesIsAWarning() throws IOException {
        String turned = handed("view 'turned'", PROTEINS, WarmEngineTest::reversed);
        String fewer = handed("view 'fewer'", PROTEINS, lines -> lines.subList(0, 100));
        String bare = handed("view 'bare'", PROTEINS, WarmEngineTest::withoutNames);
        String other = handed("view 'other'", GENES, WarmEngineTest::withoutNames);
        String capitals = handed(
                "view 'capitals'",
                PROTEINS,
                lines -> lines.stream()
                        .map(line -> line.replaceFirst("^s(?=\\d)", "S"))
                        .toList());
        String some = handed("the metadata", OUTCOMES, lines -> lines.subList(0, 100));
        String keyed = handed(
                "the metadata",
                OUTCOMES,
                lines -> lines.stream()
                        .map(line -> line.replaceFirst("^sample", "sample,tube").replaceFirst("^(s\\d+)", "x$1,$1"))
                        .toList());
        String map = handed("the sample map", OUTCOMES, lines -> List.of("sample,genes", "s1,s1"));

        assertWarns("in different orders", GENES, turned);
        assertWarns("99 of 120 samples", GENES, fewer);
        assertWarns("View 'bare' has no sample names", GENES, bare);
        assertWarns("View 'other' has no sample names", bare, other);
        assertWarns("--match-names joined", GENES, capitals, "--match-names=loose");
        assertWarns("no row for 21 of 120", GENES, "--metadata", some);
        assertWarns("by its column 'tube'", GENES, "--metadata", keyed);
        assertWarns("no column 'proteins'", GENES, PROTEINS, "--sample-map", map);
        assertThat(ask("inspect", bare)).endsWith("status 0").noneMatch(line -> line.startsWith("warning"));
    }

    @Test
    void theCurvesOfAFactorSplitTheSamplesInHalves() throws IOException {
        Path fit = scratch.resolve("fit");
        ask("fit", GENES, "--metadata", OUTCOMES, "--survival=months,died", "--resamples=0", "--out", fit);
        assertThat(ask("plot-tables", fit, OUTCOMES)).containsExactly("status 0");
        List<String> rows = Files.readAllLines(scratch.resolve("curves.csv"));
        for (String group : List.of("Low", "High")) {
            assertThat(rows.stream().filter(row -> row.startsWith("factor1,months," + group)))
                    .first()
                    .asString()
                    .matches(".*,60,\\d+");
        }
        assertThat(ask("plot-tables", fit, "nowhere.csv"))
                .containsExactly("error There is no file nowhere.csv.", "status 2");
    }

    @Test
    void theProcessOutlivesABadRequestAndEndsWithItsInput() throws IOException, InterruptedException {
        Process engine = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        WarmEngine.ARGUMENT)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader replies = engine.inputReader(StandardCharsets.UTF_8)) {
            try (Writer requests = engine.outputWriter(StandardCharsets.UTF_8)) {
                requests.write("{}\n" + request("--version") + "\n");
                requests.flush();
                assertThat(replies.lines()
                                .limit(5)
                                .map(line -> line.substring(1).replaceFirst("(?<=[a-z]) \\D.*", "")))
                        .containsExactly("ready ", "error", "status 1", "result", "status 0");
            }
            assertThat(engine.waitFor()).isZero();
        } finally {
            engine.destroy();
        }
    }

    private void assertWarns(String words, Object... arguments) throws IOException {
        assertThat(ask("inspect", List.of(arguments)))
                .endsWith("status 0")
                .anyMatch(line -> line.startsWith("warning ") && line.contains(words));
    }

    /** Writes a changed copy of a file, as an object of this name. */
    private String handed(String name, Path source, UnaryOperator<List<String>> change) throws IOException {
        Path file = Files.write(scratch.resolve("object" + objects.size()), change.apply(Files.readAllLines(source)));
        objects.add(Map.of("file", file.toString(), "name", name));
        return file.toString();
    }

    private List<String> ask(Object... arguments) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new WarmEngine(CommandProcess::runWith, out).answer(request(arguments));
        return out.toString(StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.substring(1))
                .toList();
    }

    private String request(Object... arguments) throws IOException {
        return json.writeValueAsString(
                Map.of("arguments", Cli.words(arguments), "scratch", scratch.toString(), "objects", objects));
    }

    private static List<String> reversed(List<String> lines) {
        List<String> turned = new ArrayList<>(lines);
        Collections.reverse(turned.subList(1, turned.size()));
        return turned;
    }

    private static List<String> withoutNames(List<String> lines) {
        return lines.stream().map(line -> line.substring(line.indexOf(',') + 1)).toList();
    }
}
