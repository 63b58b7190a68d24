package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the readers find reaches the terminal, the summary and the report. */
class LaboratoryFilesTest {
    private static final Path LAYOUTS = Path.of("src/test/resources/fuzz/layouts");

    @TempDir
    Path folder;

    @Test
    void aFilesOwnAnnotationsAreTheMetadata() throws IOException {
        Cli.run("inspect", LAYOUTS.resolve("new.gct"), "--out", folder).succeeds();
        assertThat(Files.readString(folder.resolve("summary.json")))
                .containsIgnoringWhitespaces("\"dose\": \"number\"", "\"tissue\": \"label\"");
    }

    @Test
    void aReadersWarningIsPrintedAsOneAndKept() throws IOException {
        Outcome outcome = Cli.run("fit", LAYOUTS.resolve("numbered.csv"), "--resamples", 0, "--quiet", "--out", folder)
                .succeeds();
        assertThat(outcome.err().lines())
                .filteredOn(line -> line.contains("--name-column 'code'"))
                .singleElement()
                .asString()
                .startsWith("Warning: ");
        assertThat(Files.readString(folder.resolve("summary.json"))).contains("--name-column 'code'");
    }

    @Test
    void theFlagsReachTheReader() {
        Outcome outcome = Cli.run(
                        "inspect",
                        LAYOUTS.resolve("proteins.txt") + "#samples-in=columns#keep=LFQ intensity *",
                        LAYOUTS.resolve("npx.csv"),
                        "--long-columns",
                        "SampleID,Assay,NPX",
                        "--match-names",
                        "loose")
                .succeeds();
        assertThat(outcome.err()).contains("2 of 5 samples are in every view");
    }
}
