package org.ngfa.core.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.InputException;

class FeatureSetsTest {
    private static final String PLAIN = "Café, hot\tid1\tA\tB\nsecond\t\tB\tC\n";
    private static final FeatureSets EXPECTED =
            FeatureSets.of(Map.of("Café, hot", List.of("A", "B"), "second", List.of("B", "C")));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                PLAIN,
                "\uFEFF# a comment\r\n\r\nCafé, hot\tid1\tA\tB\t\t\r\n\t\t\r\nsecond\tna\t B\t\tC\u00a0\tB",
                "\"Café, hot\"\t\"id1\"\t\"A\"\t\"B\"\rsecond\t\tB\tC\rempty\tno members\r",
                "Café, hot\t\tA,1.0\tB,0.25\nsecond\t\tB,1.0\tC,1.0\n",
                PLAIN + PLAIN
            })
    void readsTheFormsInWhichSetsAreSaved(String text) throws IOException {
        assertThat(read(text)).isEqualTo(EXPECTED);
        assertThat(read(text).names()).containsExactly("Café, hot", "second");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void readsPackedFilesInAnyEncoding(String encoding) throws IOException {
        Path file = folder.resolve("sets.gmt.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(PLAIN.getBytes(Charset.forName(encoding)));
        }
        assertThat(FeatureSets.read(file)).isEqualTo(EXPECTED);
    }

    @Test
    void theDescriptionTellsSetsOfOneNameApart() throws IOException {
        assertThat(read("a\t1\tA\na\t2\tB\n").members("a (2)")).containsExactly("B");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "a>x>A/b,x,B|line 2: There is no tab",
                "a>x>A//>x>B|line 3: The set has no name",
                "a>>A/a>>B|line 2: An earlier set is also named 'a'",
                "\"a>b\">x>A|line 1: The name's quotes do not close",
                "a>A/b>B|holds no set with a member"
            })
    void refusesWithTheLine(String text, String cause) {
        assertThatThrownBy(() -> read(text.replace('>', '\t').replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void findsEveryFeatureOfAMembersName() throws IOException {
        assertThat(read(PLAIN).placesIn(List.of("C", "B", "a", "B")))
                .containsExactly(new int[] {1, 3}, new int[] {0, 1, 3});
    }

    @ParameterizedTest
    @CsvSource({
        "GENE%d, Gene%d, letter case",
        "ENSG000001%05d, ENSG000001%05d.12, version suffix",
        "HLA-%d, HLA.%d, punctuation",
        "GENE%d, rna_GENE%d, a prefix",
        "GENE%d, GENE%d|7157, a suffix",
        "GENE%d, ENSG000001%05d.3, view's names are Ensembl",
        "9%d, GENE%d, sets' are numbers"
    })
    void namesTheLikelyCauseWhereFewNamesMatch(String member, String feature, String cause) {
        FeatureSets sets = FeatureSets.of(Map.of("set", names(member)));
        assertThat(sets.coverage("rna", names(feature)))
                .contains(
                        "cover 0 of the 30",
                        names(member).get(0),
                        names(feature).get(0),
                        cause);
        assertThat(sets.coverage("rna", names(member)))
                .isEqualTo("The sets cover 30 of the 30 features of view 'rna'.");
    }

    private static List<String> names(String form) {
        return IntStream.range(0, 30).mapToObj(form::formatted).toList();
    }

    private FeatureSets read(String text) throws IOException {
        return FeatureSets.read(Files.writeString(folder.resolve("sets.gmt"), text, StandardCharsets.UTF_8));
    }
}
