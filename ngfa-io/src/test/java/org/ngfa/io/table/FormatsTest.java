package org.ngfa.io.table;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.View;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;

class FormatsTest {
    private static final String ACCENTED = Tables.CLEAN.replace("S3", "Z\u00FCrich");

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-8,false",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void detectsTheEncoding(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + ACCENTED).getBytes(Charset.forName(charset));
        assertThat(Tables.view(bytes)).isEqualTo(Tables.view(ACCENTED));
        assertThat(Tables.load(bytes).notices()).hasSize(charset.equals("windows-1252") ? 1 : 0);
    }

    @Test
    void findsAWesternNameFarDown() {
        String rows =
                IntStream.range(0, 20_000).mapToObj(i -> "S" + i + ",0.5\n").collect(Collectors.joining());
        byte[] bytes = ("sample,a\n" + rows + "Z\u00FCrich,1\n").getBytes(Charset.forName("windows-1252"));
        assertThat(Tables.view(bytes).samples()).endsWith("Z\u00FCrich");
        assertThat(Tables.refusal(bytes, "encoding=UTF-8")).contains("line 20002", "--encoding");
    }

    @Test
    void takesAnotherEncodingOnRequest() {
        byte[] bytes = "sample,\u0141\u00F3d\u017A\nS1,1\n".getBytes(Charset.forName("windows-1250"));
        assertThat(Tables.view(bytes, "encoding=windows-1250").features()).containsExactly("\u0141\u00F3d\u017A");
    }

    @Test
    void readsGzipOfOneOrSeveralMembersAndRecordsTheStoredChecksum() throws Exception {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.write(Tables.gzip(Tables.CLEAN.substring(0, 20).getBytes(UTF_8)));
        members.write(Tables.gzip(Tables.CLEAN.substring(20).getBytes(UTF_8)));
        byte[] book = Tables.workbook(content -> Tables.fill(content.newWorksheet("Sheet1"), Tables.VIEW, 0, 0));
        for (byte[] bytes : List.of(Tables.CLEAN.getBytes(UTF_8), members.toByteArray(), book, Tables.gzip(book))) {
            LoadedViews loaded = Tables.load(bytes);
            assertThat(loaded.dataset().views()).containsExactly(Tables.VIEW);
            assertThat(loaded.inputs().get(0).sha256())
                    .isEqualTo(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes)));
        }
    }

    @Test
    void refusesGzipThatIsCutShort() throws IOException {
        byte[] packed = Tables.gzip(Tables.CLEAN.getBytes(UTF_8));
        assertThat(Tables.refusal(Arrays.copyOf(packed, packed.length - 3))).contains("cut short");
    }

    @Test
    void readsEachVisibleSheetOrTheChosenOne() throws IOException {
        byte[] book = Tables.workbook(content -> {
            Tables.fill(content.newWorksheet("rna"), Tables.VIEW, 0, 0);
            content.newWorksheet("unused");
            Tables.fill(content.newWorksheet("old"), Tables.VIEW, 0, 0).setVisibilityState(VisibilityState.HIDDEN);
            Tables.fill(content.newWorksheet("lipids"), Tables.VIEW, 3, 2).value(0, 0, "A title");
        });
        assertThat(Tables.load(book).dataset().views())
                .containsExactly(Tables.VIEW.renamed("rna"), Tables.VIEW.renamed("lipids"));
        assertThat(Tables.load(book, "sheet=Lipids").dataset().views()).containsExactly(Tables.VIEW.renamed("lipids"));
        assertThat(Tables.view(book, "sheet=3").name()).isEqualTo("old");
        assertThat(Tables.refusal(book, "sheet=dna")).contains("no sheet 'dna'", "'rna'");
    }

    @Test
    void aSheetOfWordsBesideOneOfNumbersIsSkippedWithANotice() throws IOException {
        LoadedViews loaded = Tables.load(Tables.workbook(content -> {
            Worksheet notes = content.newWorksheet("Read me");
            notes.value(0, 0, "Exported from run 12");
            notes.value(1, 0, "2024-05-01");
            Tables.fill(content.newWorksheet("rna"), Tables.VIEW, 0, 0);
            Worksheet asText = content.newWorksheet("lipids");
            asText.value(0, 0, "sample");
            asText.value(0, 1, "fat");
            asText.value(1, 0, Tables.VIEW.samples().get(0));
            asText.value(1, 1, "-1.5");
        }));
        assertThat(loaded.dataset().views()).extracting(View::name).containsExactly("rna", "lipids");
        assertThat(loaded.notices()).anyMatch(notice -> notice.contains("'Read me' holds no numbers"));
    }

    @Test
    void aWorkbooksOwnNumbersKeepTheirMeaningBesideTextWithDecimalCommas() throws IOException {
        byte[] book = Tables.workbook(content ->
                Tables.fill(content.newWorksheet("x"), Tables.VIEW, 0, 0).value(1, 1, "1,5"));
        assertThat(Tables.view(book)).isEqualTo(Tables.VIEW);
    }

    @Test
    void refusesADateOrAFormulaWithoutResultInANumbersPlace() throws IOException {
        assertThat(Tables.refusal(Tables.workbook(content -> {
                    Worksheet sheet = Tables.fill(content.newWorksheet("x"), Tables.VIEW, 0, 0);
                    sheet.value(2, 3, LocalDate.of(2024, 5, 1));
                    sheet.style(2, 3).format("dd.mm.yyyy").set();
                })))
                .contains("sheet 'x', row 3, column D", "'2024-05-01'");
        assertThat(Tables.refusal(Tables.workbook(content -> Tables.fill(content.newWorksheet("x"), Tables.VIEW, 0, 0)
                        .formula(2, 1, "B2*2"))))
                .contains("row 3, column B", "formula");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 6})
    void readsTheMatricesOfAMatFile(int deflateLevel) throws IOException {
        double[][] turned = {{1.5, 4, 7.125}, {-2, NaN, 8}};
        byte[] bytes = Tables.mat(
                Mat5.newMatFile()
                        .addArray("X", Tables.matrix(turned))
                        .addArray("k", Mat5.newScalar(3))
                        .addArray(
                                "data",
                                Mat5.newStruct().set("Y", Mat5.newCell(1, 1).set(0, Tables.matrix(Tables.VALUES)))),
                deflateLevel);
        assertThat(Tables.load(bytes, "samples-in=columns").dataset().views())
                .extracting(View::name)
                .containsExactly("X", "data.Y1");
        assertThat(Tables.values(Tables.view(bytes, "samples-in=columns")))
                .isEqualTo(new double[][] {{1.5, -2}, {4, NaN}, {7.125, 8}});
        assertThat(Tables.view(bytes, "sheet=data.Y1")).isEqualTo(View.of("data.Y1", Tables.VALUES));
        assertThat(Tables.refusal(bytes)).contains("--samples-in");
    }

    @Test
    void takesNamesFromAMatFilesCellArrays() throws IOException {
        byte[] bytes = Tables.mat(
                Mat5.newMatFile()
                        .addArray("X", Tables.matrix(Tables.VALUES))
                        .addArray("samples", names(Tables.VIEW.samples()))
                        .addArray("X_features", names(Tables.VIEW.features())),
                6);
        assertThat(Tables.view(bytes)).isEqualTo(Tables.VIEW);
    }

    @Test
    void refusesAnInfiniteValueInAMatFile() throws IOException {
        double[][] values = {{1, 2}, {Double.NEGATIVE_INFINITY, 4}};
        assertThat(Tables.refusal(Tables.mat(Mat5.newMatFile().addArray("X", Tables.matrix(values)), 0)))
                .contains("variable 'X', row 2, column 1");
    }

    @ParameterizedTest
    @CsvSource({"MATLAB 7.3 MAT-file, -v7", "%PDF-1.4, PDF", "<!DOCTYPE html>, web page", "BZh91AY&SY, bzip2"})
    void namesAFormatThatItDoesNotRead(String start, String advice) {
        assertThat(Tables.refusal(start)).contains(advice);
    }

    @Test
    void refusesWhatIsBeyondALimit() throws IOException {
        assertThat(Tables.refusal("sample,a\nS1," + "1".repeat(1_100_000) + "\n"))
                .contains("line 2", "1,048,576 characters");
        assertThat(Tables.refusal(Tables.gzip((Tables.CLEAN + "\n".repeat(2_100_000)).getBytes(UTF_8))))
                .contains("2,000,000 empty lines");
        assertThat(Tables.refusal(Tables.CLEAN + ",".repeat(10_000_001))).contains("line 5", "10,000,000 cells");
    }

    @Test
    void refusesAnArchiveThatUnpacksTooFar() throws IOException {
        byte[] book = Tables.workbook(content -> Tables.fill(content.newWorksheet("x"), Tables.VIEW, 0, 0));
        int directory = new String(book, java.nio.charset.StandardCharsets.ISO_8859_1).indexOf("PK\001\002");
        ByteBuffer.wrap(book).order(java.nio.ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 1 << 30);
        assertThat(Tables.refusal(book)).contains("unpacks to more than 256 MB");
    }

    private static Cell names(List<String> names) {
        Cell cell = Mat5.newCell(names.size(), 1);
        for (int i = 0; i < names.size(); i++) {
            cell.set(i, Mat5.newString(names.get(i)));
        }
        return cell;
    }
}
