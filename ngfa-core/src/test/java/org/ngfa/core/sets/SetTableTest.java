package org.ngfa.core.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.InputException;

class SetTableTest {
    private static final FeatureSets EXPECTED =
            FeatureSets.of(new TreeMap<>(Map.of("A, b", List.of("g1", "g2"), "C", List.of("g2", "g3"))));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "set\tgene|A, b\tg1|A, b\tg2|C\tg2|C\tg3",
                "g1\tA, b|g2\tA, b|g2\tC|g3\tC",
                "gs_cat,gene_symbol,gs_name|H,g1,\"A, b\"|H,g2,\"A, b\"|H,g2,C|H,g3,C",
                "\"\";\"A, b\";C|g1;1;0|g2;1;1|g3;0;1",
                "g1\tg2\tg3|A, b\tTRUE\tTRUE\tFALSE|C\tFALSE\tTRUE\tTRUE",
                "pathway,g1,g2,g3|\"A, b\",1.0,1.0,|C,0,1,1",
                "A, b\tabout\tg1\tg2|C\tabout\tg2\tg3"
            })
    void eachLayoutGivesTheSameSets(String lines) throws IOException {
        assertThat(read(lines)).isEqualTo(EXPECTED);
    }

    @Test
    void aMatrixWithAnotherValueIsRefusedByItsRow() {
        assertThatThrownBy(() -> read("gene,A,C|g1,1,0|g2,0.5,1|g3,0,1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'g2'");
    }

    @Test
    void looseNamesMatchInAnyCaseVersionAndGroupButOnlyOnce() {
        List<String> features = List.of("G1.12", "x;g2;G1", "g3l", "g3");

        assertThat(EXPECTED.loosely().placesIn(features)).containsExactly(new int[] {0, 1}, new int[] {1, 3});
        assertThat(EXPECTED.placesIn(features)).containsExactly(new int[0], new int[] {3});
    }

    private FeatureSets read(String lines) throws IOException {
        return FeatureSets.read(Files.writeString(folder.resolve("sets.txt"), lines.replace('|', '\n')));
    }
}
