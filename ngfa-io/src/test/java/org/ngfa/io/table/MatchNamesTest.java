package org.ngfa.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ngfa.io.table.Written.FEATURES;
import static org.ngfa.io.table.Written.LOGS;
import static org.ngfa.io.table.Written.SAMPLES;
import static org.ngfa.io.table.Written.byFeature;
import static org.ngfa.io.table.Written.bySample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.FittedModel;
import org.ngfa.core.engine.Cvi;

/** Names that differ in their spelling are joined only on request, and never two into one. */
class MatchNamesTest {
    @TempDir
    Path folder;

    private LoadedViews read(String option, String... texts) throws IOException {
        List<ViewSource> sources = new ArrayList<>();
        for (String text : texts) {
            sources.add(ViewSource.of(Files.writeString(folder.resolve("v" + sources.size() + ".csv"), text)));
        }
        return ViewReader.read(sources, Tables.options(option));
    }

    private static String named(String... samples) {
        return "sample,a\n"
                + Arrays.stream(samples).map(sample -> sample + ",0.5\n").collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource({
        "loose, TCGA-ZZ-9000-01, tcga.zz.9000.01",
        "loose, 17b, X17b",
        "loose, S007, s_7",
        "loose, A-12-34, A1234",
        "loose, Zo\u00eb, zoe",
        "prefix, TCGA-ZZ-9000-01, TCGA-ZZ-9000-01A-11R",
        "prefix, TCGA.ZZ.9000.01A, TCGA-ZZ-9000"
    })
    void namesAreJoinedOnRequest(String mode, String one, String other) throws IOException {
        assertThatThrownBy(() -> read("match-names=exact", named(one), named(other)))
                .hasMessageContaining("--match-names " + mode);
        LoadedViews loaded = read("match-names=" + mode, named(one), named(other));
        assertThat(loaded.dataset().samples()).containsExactly(one);
        assertThat(loaded.notices()).anyMatch(notice -> notice.contains("'" + other + "' for '" + one + "'"));
    }

    @ParameterizedTest
    @CsvSource({"S1, S10", "1-12, 11-2", "Ann, Anna", "Xena, ena", "+, -"})
    void differentSamplesStayApart(String one, String other) throws IOException {
        assertThat(read("match-names=prefix", named("both", one), named("both", other))
                        .dataset()
                        .samples())
                .hasSize(3);
    }

    @Test
    void twoSamplesNeverBecomeOne() throws IOException {
        LoadedViews loaded =
                read("match-names=prefix", named("P1", "P2"), named("P1-tumour", "P1-normal", "P2-tumour"));
        assertThat(loaded.dataset().samples()).containsExactly("P1", "P2", "P1-tumour", "P1-normal");
        assertThat(loaded.warnings()).anyMatch(warning -> warning.contains("did not join 'P1-tumour', 'P1-normal'"));
        assertThat(read("match-names=loose", named("a-1", "a.1"), named("A1", "a.1"))
                        .dataset()
                        .views()
                        .get(1)
                        .samples())
                .doesNotHaveDuplicates()
                .endsWith("a.1");
        assertThat(read("match-names=prefix", named("Q", "P1"), named("Q", "P1-tumour"), named("Q", "P1-normal"))
                        .dataset()
                        .samples())
                .containsExactly("Q", "P1", "P1-normal");
    }

    @Test
    void metadataFollows() throws IOException {
        Path file = Files.writeString(folder.resolve("m.csv"), "sample,age\nX1.a,30\nX2.a,40\n");
        List<String> samples = List.of("2-a", "1-a");
        assertThatThrownBy(() -> Metadata.read(file, ReadOptions.defaults()).alignedTo(samples))
                .hasMessageContaining("--match-names loose");
        assertThat(Metadata.read(file, Tables.options("match-names=loose").forMetadata())
                        .alignedTo(samples)
                        .column("age")
                        .number(0))
                .isEqualTo(40);
    }

    @Test
    void aModelsFeaturesAreMatchedAndNeverTakenForAnnotation() throws IOException {
        String text = bySample("sample;class", n -> "S" + n + ";" + n % 3, LOGS);
        FittedModel model = new Cvi().fit(read("keep=*", text).dataset());
        List<ViewSource> lower = List.of(
                ViewSource.of("v0", Files.writeString(folder.resolve("new.csv"), text.replace("GENE", "gene"))));
        assertThat(ViewReader.readFor(model, lower, ReadOptions.defaults()).warnings())
                .anyMatch(warning -> warning.contains("--match-names loose"));
        assertThat(ViewReader.readFor(model, lower, Tables.options("match-names=loose"))
                        .dataset()
                        .views()
                        .get(0)
                        .features())
                .isEqualTo(model.views().get(0).features());
        Files.writeString(
                folder.resolve("new.csv"),
                bySample("sample", SAMPLES::get, LOGS).replace("GENE", "gene"));
        assertThatThrownBy(() -> ViewReader.readFor(model, lower, ReadOptions.defaults()))
                .hasMessageContaining("'gene1' for 'GENE1'");
    }

    @Test
    void viewsThatShareTheirFeaturesMayBothBeTransposed() throws IOException {
        String xena = byFeature("sample", FEATURES::get, LOGS);
        assertThat(read("samples-in=auto", xena, xena).warnings())
                .singleElement()
                .asString()
                .contains("--samples-in columns");
        assertThat(read("samples-in=columns", xena, xena).notices()).isEmpty();
        assertThat(read("samples-in=rows", xena, xena).warnings()).isEmpty();
        String right = bySample("sample", SAMPLES::get, LOGS);
        assertThat(read("samples-in=auto", right, right).notices()).isEmpty();
    }
}
