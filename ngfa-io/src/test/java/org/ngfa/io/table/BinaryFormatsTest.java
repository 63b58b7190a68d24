package org.ngfa.io.table;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.View;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;

/** Files that pandas, pyarrow, NumPy, h5py and R have written; the scripts lie beside them. */
class BinaryFormatsTest {
    static byte[] stored(String name) throws IOException {
        try (InputStream in = BinaryFormatsTest.class.getResourceAsStream("binary/" + name)) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pandas.parquet",
                "gzip.parquet",
                "zstd.parquet",
                "lz4.parquet",
                "none.parquet",
                "lz4.feather",
                "zstd.feather",
                "matrix.rds",
                "frame.rds",
                "tidy.rds",
                "t.csv.bz2",
                "t.csv.xz",
                "t.csv.zst"
            })
    void eachGivesTheSameViewAndIsRefusedIfCutShort(String name) throws IOException {
        byte[] content = stored(name);
        assertThat(Tables.view(content)).isEqualTo(Tables.VIEW);
        assertThat(Tables.view(content, "samples-in=columns").samples()).containsExactly("a", "b", "c");
        assertThat(Tables.view(content, "missing=4", "drop=c").row(1)).containsExactly(NaN, NaN);
        assertThat(Tables.refusal(Arrays.copyOf(content, content.length - 12))).contains("cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows.npy", "columns.npy", "bare.rds"})
    void aMatrixWithoutNamesIsNumbered(String name) throws IOException {
        LoadedViews loaded = Tables.load(stored(name));
        assertThat(loaded.dataset().views()).containsExactly(View.of("t", Tables.VALUES));
        assertThat(loaded.autoLikelihood()).containsExactly("t");
    }

    @ParameterizedTest
    @ValueSource(strings = {"types.parquet", "types.feather"})
    void everyTypeOfNumberIsReadAndTheRestLeftOut(String name) throws IOException {
        LoadedViews loaded = Tables.load(stored(name), "drop=money");
        View view = loaded.dataset().views().get(0);
        assertThat(view.samples()).containsExactly("S1", "S2", "S3");
        assertThat(Tables.values(view))
                .isEqualTo(new double[][] {{1.5, -2, 4e9, 0x1p63, 1}, {4, NaN, 1, 1, 0}, {7.125, 8, 2, 2, NaN}});
        assertThat(loaded.notices()).anyMatch(notice -> notice.contains("'day', 'note'"));
        Metadata sheet = Tables.withFile(stored(name), file -> Metadata.read(file, ReadOptions.defaults()));
        assertThat(sheet.column("note").levels()).containsExactly("a text of over twelve bytes", "short");
        assertThat(sheet.column("day").label(1)).contains("2020-01-02");
    }

    @Test
    void parquetHasDecimalsAndChecksumsAndStaysGaussian() throws IOException {
        assertThat(Tables.values(Tables.view(stored("types.parquet"), "keep=money")))
                .isDeepEqualTo(new double[][] {{0.25}, {6}, {-9}});
        assertThat(Tables.load(stored("pandas.parquet")).autoLikelihood()).isEmpty();
        String bytes = new String(stored("none.parquet"), StandardCharsets.ISO_8859_1);
        assertThat(Tables.refusal(bytes.replace("S2", "S7").getBytes(StandardCharsets.ISO_8859_1)))
                .contains("damaged");
    }

    @Test
    void aWorkspaceOfRGivesViewsAndMetadata() throws IOException {
        byte[] study = stored("study.RData");
        assertThat(Tables.view(study, "sheet=blocks.protein").row(0)).containsExactly(3, -4, 0.5);
        Metadata sheet = Tables.withFile(study, file -> Metadata.read(file, Tables.options("sheet=sheet")));
        assertThat(sheet.samples()).containsExactly("7", "8", "9");
        assertThat(sheet.column("rank").number(2)).isEqualTo(3);
        assertThat(sheet.column("ill").levels()).containsExactly("FALSE", "TRUE");
        assertThat(sheet.column("site").levels()).containsExactly("Bern", "Z\u00fcrich");
        assertThat(Tables.refusal(stored("function.rds"))).contains("as.matrix()");
    }

    @Test
    void matOfVersion73HasNamesAndSparseMatrices() throws IOException {
        List<View> views = Tables.load(stored("v73.mat")).dataset().views();
        assertThat(views.get(0)).isEqualTo(Tables.VIEW.renamed("X"));
        assertThat(Tables.values(views.get(1))).isDeepEqualTo(new double[][] {{0, 7}, {0, 0}, {5, 0}});
    }

    @Test
    void unsignedNumbersKeepTheirTopBit() throws IOException {
        Matrix matrix = Mat5.newMatrix(2, 2, MatlabType.UInt64);
        matrix.setLong(0, 0, Long.MIN_VALUE);
        matrix.setLong(1, 1, -1);
        View view = Tables.view(Tables.mat(Mat5.newMatFile().addArray("X", matrix), 0));
        assertThat(Tables.values(view)).isDeepEqualTo(new double[][] {{0x1p63, 0}, {0, 0x1p64}});
        assertThat(Tables.view(stored("unsigned.npy")).get(0, 0)).isEqualTo(0x1p63);
    }

    @ParameterizedTest
    @ValueSource(strings = {"samples", "X_samples", "features", "X_features"})
    void aListOfNamesOfTheWrongLengthIsRefused(String list) throws IOException {
        MatFile content = Mat5.newMatFile()
                .addArray("X", Tables.matrix(Tables.VALUES))
                .addArray(list, Mat5.newCell(1, 2).set(0, Mat5.newString("p")).set(1, Mat5.newString("q")));
        assertThat(Tables.refusal(Tables.mat(content, 0))).contains("'" + list + "' has 2 names", "'X' has 3");
    }

    @Test
    void aZipArchiveOfOneFileIsUnpacked() throws IOException {
        assertThat(Tables.view(zip("data/", "data/t.csv", "__MACOSX/data/._t.csv")))
                .isEqualTo(Tables.VIEW);
        assertThat(Tables.refusal(zip("a.csv", "b.csv"))).contains("several files");
    }

    private static byte[] zip(String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write((name.endsWith("/") ? "" : Tables.CLEAN).getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"README", "Sheet0"})
    void aSheetOfNotesIsSkippedThoughItHoldsANumber(String name) throws IOException {
        LoadedViews loaded = Tables.load(Tables.workbook(book -> {
            Worksheet notes = book.newWorksheet(name);
            notes.value(0, 0, "Table S1: what was measured");
            notes.value(1, 0, "Samples");
            notes.value(1, 1, 3);
            notes.value(2, 0, "Ask us before you use it");
            Tables.fill(book.newWorksheet("data"), Tables.VIEW, 0, 0);
        }));
        assertThat(loaded.dataset().views()).containsExactly(Tables.VIEW);
        assertThat(loaded.notices()).singleElement().asString().contains("'" + name + "'", "skipped");
    }
}
