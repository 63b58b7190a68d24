package org.ngfa.io.table.internal.omics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.ngfa.io.table.internal.omics.OmicsFiles.count;
import static org.ngfa.io.table.internal.omics.OmicsFiles.counts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.io.PythonScript;
import org.ngfa.io.table.LoadedViews;

/** Files as the formats' own libraries write them. */
class FilesFromPythonTest {
    @TempDir
    static Path folder;

    private static OmicsFiles files;

    @BeforeAll
    static void write() throws Exception {
        PythonScript.run("write_inputs.py", folder);
        files = new OmicsFiles(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dense", "csr", "csc"})
    void everyLayoutAndCompressionGivesTheTableOverSeveralSlices(String layout) {
        for (String compression : new String[] {"None", "gzip", "lzf"}) {
            View view = files.view("t=" + layout + "-" + compression + ".h5ad");
            assertThat(view).isEqualTo(counts("t", 1200, 900));
            assertThat(view.isSparse()).isEqualTo(!layout.equals("dense"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"uint8", "int16", "uint16", "uint32", "int64", "uint64", "float16", "big-f8", "big-i4"})
    void everyTypeOfNumberIsRead(String type) {
        assertThat(files.view("type-" + type + ".h5ad")).isEqualTo(counts("type-" + type, 30, 20));
    }

    @Test
    void booleansAreOnesAndZeros() {
        assertThat(files.view("flags.h5ad").row(3))
                .containsExactly(Arrays.stream(counts("t", 30, 20).row(3))
                        .map(Math::signum)
                        .toArray());
    }

    @Test
    void aPartIsALayerRawAnObsmOrATypeOfFeature() {
        assertThat(files.load("parts.h5ad").notices()).anyMatch(notice -> notice.contains("'raw', 'layers/doubled'"));
        assertThat(files.view("parts.h5ad#raw")).isEqualTo(counts("raw", 30, 25));
        assertThat(files.view("parts.h5ad#doubled").get(3, 1))
                .isEqualTo(2 * count(3, 1))
                .isPositive();
        assertThat(files.view("parts.h5ad#obsm/pca").features()).containsExactly("pca1", "pca2", "pca3");
        View protein = files.view("parts.h5ad#protein");
        assertThat(protein.features()).containsExactly("CD3", "high");
        assertThat(protein.row(7)).containsExactly(7, 1);
        assertThat(files.view("parts.h5ad#antibody capture"))
                .isEqualTo(counts("Antibody Capture", 30, 20).selectFeatures(17, 18, 19));
        assertThat(files.refusal("parts.h5ad#counts")).contains("no part 'counts'", "'obsm/pca'");
        assertThat(files.refusal("no-x.h5ad")).contains("holds no matrix X", "FILE#layers/counts");
        assertThat(files.view("no-x.h5ad#counts")).isEqualTo(counts("counts", 30, 20));
    }

    @Test
    void obsBecomesTheAnnotations() {
        LoadedViews loaded = files.load("parts.h5ad");
        Annotations known = loaded.dataset().annotations();
        assertThat(loaded.autoLikelihood()).containsExactly("parts");
        assertThat(known.columns()).containsExactly("kind", "dose", "age", "treated", "depth", "note");
        assertThat(known.label("kind", "cell1")).contains("M\u00FCller");
        assertThat(known.label("kind", "cell2")).isEmpty();
        assertThat(known.isNumeric("dose")).isFalse();
        assertThat(known.label("dose", "cell1")).contains("10");
        assertThat(known.number("age", "cell0")).isEqualTo(41);
        assertThat(known.number("age", "cell1")).isNaN();
        assertThat(known.label("treated", "cell1")).isEmpty();
        assertThat(known.label("treated", "cell2")).contains("FALSE");
        assertThat(known.number("depth", "cell3")).isEqualTo(0.75);
        assertThat(known.label("note", "cell0")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"old-records", "old-categories"})
    void olderEncodingsAreRead(String name) {
        LoadedViews loaded = files.load(name + ".h5ad");
        assertThat(loaded.dataset().views()).containsExactly(counts(name, 30, 20));
        assertThat(loaded.dataset().annotations().label("kind", "cell1")).contains("M\u00FCller");
    }

    @Test
    void theOldestEncodingHasPartsToo() {
        assertThat(files.view("old-records.h5ad#raw")).isEqualTo(counts("raw", 30, 25));
        assertThat(files.view("old-records.h5ad#pca").get(3, 1)).isEqualTo(count(3, 1) / 2);
    }

    @Test
    void eachModalityIsAView() {
        LoadedViews loaded = files.load("cite.h5mu#counts");
        assertThat(loaded.dataset().views()).extracting(View::name).containsExactly("rna", "protein");
        assertThat(loaded.dataset().views().get(0)).isEqualTo(counts("rna", 30, 20));
        assertThat(loaded.dataset().views().get(1).samples()).hasSize(25);
        assertThat(loaded.notices()).anyMatch(notice -> notice.contains("'protein' has no 'counts', so its X"));
        Annotations known = loaded.dataset().annotations();
        assertThat(known.columns()).containsExactly("donor", "rna:total", "protein:total", "phase", "site");
        assertThat(known.label("site", "cell29")).contains("gut");
        assertThat(known.number("protein:total", "cell24")).isEqualTo(2);

        assertThat(files.view("cite.h5mu#rna/layers/counts")).isEqualTo(counts("rna", 30, 20));
        assertThat(files.view("rna=cite.h5mu").get(3, 1)).isCloseTo(Math.log1p(count(3, 1)), within(1e-12));
        assertThat(files.refusal("cite.h5mu#atac")).contains("no part 'atac'", "'rna/layers/counts'");
        assertThat(files.refusal("axis1.h5mu")).contains("axis=1", "FILE#one");
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "hdf5"})
    void biomGivesItsTableAndMetadata(String version) {
        LoadedViews loaded = files.load(version + ".biom");
        assertThat(loaded.dataset().views()).containsExactly(counts(version, 30, 20));
        assertThat(loaded.dataset().annotations().label("site", "cell1")).contains("skin");
        assertThat(loaded.dataset().annotations().number("month", "cell7")).isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"coordinate", "array"})
    void matrixMarketIsReadAsSciPyWritesIt(String layout) {
        assertThat(files.view(layout)).isEqualTo(counts(layout, 30, 20));
    }

    @Test
    void whatCannotBeReadIsNamed() {
        assertThat(files.refusal("linked.h5ad")).contains("'/X' in another file");
        assertThat(files.refusal("huge.h5ad")).contains("more than 50,000,000 features");
        assertThat(files.refusal("filter.h5ad")).contains("compressed", "gzip");
    }

    @ParameterizedTest
    @ValueSource(strings = {"latest.h5ad", "latest-gzip.h5ad"})
    void aNewerFormatIsNotCalledDamagedUnlessItIs(String name) throws Exception {
        assertThat(files.refusal(name)).contains("newer format", "libver").doesNotContain("damaged");
        Files.write(folder.resolve("half"), Arrays.copyOf(Files.readAllBytes(folder.resolve(name)), 5000));
        assertThat(files.refusal("half")).contains("damaged").doesNotContain("libver");
    }

    @Test
    void aVariableOfOver2GbIsNamedAndSparesTheOthers() {
        assertThat(files.refusal("large.mat"))
                .contains("'X'", "2 GB", "parquetwrite")
                .doesNotContain("damaged");
        assertThat(files.view("large.mat#Y").get(3, 1)).isEqualTo(count(3, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parts.h5ad", "cite.h5mu", "hdf5.biom", "json.biom"})
    void aFileThatIsCutShortIsRefusedAndOtherDamageCrashesNothing(String name) throws Exception {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Random random = new Random(1);
        for (int attempt = 0; attempt < 20; attempt++) {
            Files.write(folder.resolve("cut"), Arrays.copyOf(whole, 600 + random.nextInt(whole.length - 600)));
            assertThat(files.refusal("cut")).contains("damaged");
            byte[] changed = whole.clone();
            for (int i = 0; i < 10; i++) {
                changed[600 + random.nextInt(whole.length - 600)] = (byte) random.nextInt();
            }
            Files.write(folder.resolve("changed"), changed);
            Throwable failure = catchThrowable(() -> files.load("changed"));
            assertThat(failure == null || failure instanceof InputException)
                    .as("%s", failure)
                    .isTrue();
        }
    }
}
