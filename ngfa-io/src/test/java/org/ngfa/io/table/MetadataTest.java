package org.ngfa.io.table;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MetadataTest {
    private static final String CLEAN = "sample,diet,age,site\nS1,low fat,30.5,007\nS2,none,NA,012\nS3,NA,4,007\n";

    private static Metadata read(String text, String... options) {
        return Tables.withFile(text.getBytes(UTF_8), file -> Metadata.read(file, Tables.options(options)));
    }

    static Stream<String> tellsNumbersFromLabels() {
        return Stream.of(
                CLEAN,
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', '\t'),
                CLEAN.replace("sample,", ""),
                CLEAN.replace("sample,", ","),
                "Clinical data\n" + CLEAN,
                "diet,age,Sample ID,site\nlow fat,30.5,S1,007\nnone,,S2,012\n,4,S3,007\n",
                ",sample,diet,age,site\n0,S1,low fat,30.5,007\n1,S2,none,NA,012\n2,S3,NA,4,007\n");
    }

    @ParameterizedTest
    @MethodSource
    void tellsNumbersFromLabels(String text) {
        Metadata metadata = read(text);
        assertThat(metadata.samples()).containsExactly("S1", "S2", "S3");
        assertThat(metadata.columns()).extracting(MetadataColumn::name).containsExactly("diet", "age", "site");
        assertThat(metadata.columns()).extracting(MetadataColumn::isNumeric).containsExactly(false, true, false);
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(metadata.column("age")::number)
                        .toArray())
                .containsExactly(30.5, NaN, 4);
        assertThat(metadata.column("diet").levels()).containsExactly("low fat", "none");
        assertThat(metadata.column("diet").label(2)).isEmpty();
    }

    @Test
    void readsSamplesInColumnsAndWorkbooks() throws IOException {
        assertThat(read("what,S1,S2\nage,3,4\nsex,f,m\n", "samples-in=columns")
                        .column("sex")
                        .label(1))
                .hasValue("m");
        byte[] book = Tables.workbook(content -> Tables.fill(content.newWorksheet("x"), Tables.VIEW, 0, 0));
        Metadata metadata = Tables.withFile(book, file -> Metadata.read(file, ReadOptions.defaults()));
        assertThat(metadata.column("a").number(2)).isEqualTo(7.125);
    }

    @Test
    void levelsOfNumbersAreSortedBySizeAndMerged() {
        assertThat(read("id,dose\nA,10\nB,9\nC,10.0\n").column("dose").levels()).containsExactly("9", "10");
    }

    @Test
    void oneColumnSettlesTheDecimalMarkOfAnother() {
        assertThat(read("id;a;b\nA;1,234;0,5\n").column("a").number(0)).isEqualTo(1.234);
        assertThatThrownBy(() -> read("id;a\nA;1,234\n")).hasMessageContaining("--decimal");
    }

    @Test
    void saysWhyAColumnOfNumbersBecameLabels() {
        assertThat(read("id,age\nA,1\nB,2\nC,>89\nD,4\nE,5\n").notices())
                .singleElement()
                .asString()
                .contains("line 4", "'>89'");
    }

    @Test
    void linesUpWithTheViewsSamples() {
        Metadata aligned = read(CLEAN).alignedTo(List.of("S3", "S9", "S1"));
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(aligned.column("age")::number)
                        .toArray())
                .containsExactly(4, NaN, 30.5);
        assertThat(aligned.column("diet").levels()).containsExactly("low fat");
        assertThat(aligned.notices()).singleElement().asString().contains("1 of 3", "'S9'");
        assertThatThrownBy(() -> read(CLEAN).alignedTo(List.of("x"))).hasMessageContainingAll("'S1'", "'x'");
    }

    @Test
    void refusesASampleGivenTwice() {
        assertThatThrownBy(() -> read(CLEAN + "S1,a,1,1\n")).hasMessageContainingAll("line 5, column 1", "line 2");
    }
}
