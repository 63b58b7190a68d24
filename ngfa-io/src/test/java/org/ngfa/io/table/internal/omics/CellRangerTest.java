package org.ngfa.io.table.internal.omics;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.View;
import org.ngfa.io.table.LoadedViews;

/** The HDF5 files and Matrix Market folders of 10x Genomics, each with two cells, two genes and an antibody. */
class CellRangerTest {
    private static final List<String> CELLS = List.of("AA-1", "CC-1");
    private static final View GENES =
            View.of("Gene Expression", CELLS, List.of("A", "B"), new double[][] {{1, 5}, {0, 0}});
    private static final View ANTIBODIES =
            View.of("Antibody Capture", CELLS, List.of("CD3"), new double[][] {{0}, {70}});
    private static final String BANNER = "%%MatrixMarket matrix coordinate integer general\r\n% a comment\r\n";
    private static final String ENTRIES = "3 2 4\r\n3 1 2\r\n2 2 70\r\n1 1 1\r\n3 1 3";

    @TempDir
    Path folder;

    private OmicsFiles files;

    @BeforeEach
    void open() {
        files = new OmicsFiles(folder);
    }

    @Test
    void anHdf5FileHasAViewForEachTypeOfFeature() {
        hdf5(root -> version3(root));
        assertThat(files.views("t.h5")).containsExactly(GENES, ANTIBODIES).allMatch(View::isSparse);
        assertThat(files.view("t.h5#Antibody Capture")).isEqualTo(ANTIBODIES);
    }

    @Test
    void oneOfSeveralGenomesMustBePicked() {
        hdf5(root -> List.of("hg19", "mm10")
                .forEach(genome -> matrix(root, genome).putDataset("gene_names", new String[] {"A", genome, "B"})));
        assertThat(files.refusal("t.h5")).contains("genomes 'hg19', 'mm10'", "FILE#hg19");
        assertThat(files.view("t.h5#mm10").features()).containsExactly("A", "mm10", "B");
    }

    @Test
    void arraysThatDoNotFitTogetherAreRefused() {
        hdf5(root -> version3(root).putDataset("indices", new int[] {2, 0, 3, 1}));
        assertThat(files.refusal("t.h5")).contains("'/matrix/' has an index outside its shape");
        hdf5(root -> version3(root).putDataset("indptr", new int[] {0, 3, 2}));
        assertThat(files.refusal("t.h5")).contains("'indptr' that does not rise");
        hdf5(root -> version3(root).putDataset("indptr", new int[] {0, 3, 5}));
        assertThat(files.refusal("t.h5")).contains("ends too early");
        hdf5(root -> version3(root).putDataset("shape", new int[] {4, 2}));
        assertThat(files.refusal("t.h5")).contains("2 samples x 4 features, but names for 2 x 3");
        hdf5(root -> version3(root).putDataset("data", new double[] {2, 1, 3, Double.POSITIVE_INFINITY}));
        assertThat(files.refusal("t.h5")).contains("infinite value at sample 'CC-1', feature 'CD3'");
        hdf5(root -> root.putGroup("images"));
        assertThat(files.refusal("t.h5")).contains("not h5ad, h5mu, a 10x matrix or BIOM", "'images'");
    }

    @Test
    void aRepeatedBarcodeIsRenamedWithAWarning() {
        hdf5(root -> version3(root).putDataset("barcodes", new String[] {"AA", "AA"}));
        LoadedViews loaded = files.load("t.h5");
        assertThat(loaded.dataset().samples()).containsExactly("AA", "AA-1");
        assertThat(loaded.warnings()).anyMatch(warning -> warning.contains("renamed, to 'AA-1'"));
    }

    @Test
    void aFolderHasAViewForEachTypeOfFeature() throws IOException {
        market("run/", ENTRIES);
        assertThat(files.views("run")).containsExactly(GENES, ANTIBODIES);
        assertThat(files.load("run").inputs()).hasSize(3);
        market("turned/", "2 3 3\n1 3 5\n2 2 70\n1 1 1\n");
        assertThat(files.views("turned")).containsExactly(GENES, ANTIBODIES);
    }

    @Test
    void otherListsOfFeaturesAreNotTakenForTypes() throws IOException {
        market("run/", ENTRIES);
        Path features = folder.resolve("run/features.tsv");
        Files.writeString(features, "chr1\t10\t20\nchr1\t30\t40\nchr2\t5\t9\n");
        assertThat(files.view("run").features()).containsExactly("chr1:10-20", "chr1:30-40", "chr2:5-9");
        Files.writeString(features, "id\nA\nB\nC\n");
        assertThat(files.refusal("run")).contains("2 and 4 lines", "header");
        market("run/", "13 2 0");
        Files.write(features, OmicsFiles.names("id\tname\tchr", 13));
        assertThat(files.view("run").features()).hasSize(13);
    }

    @Test
    void oneOfSeveralMatricesMustBePicked() throws IOException {
        market("geo/GSM1_", ENTRIES);
        market("geo/GSM2_", ENTRIES);
        assertThat(files.refusal("geo")).contains("several matrices", "'GSM2_matrix.mtx'");
        assertThat(files.views("geo/GSM2_matrix.mtx")).containsExactly(GENES, ANTIBODIES);
        market("outs/hg19/", ENTRIES);
        assertThat(files.views("outs")).containsExactly(GENES, ANTIBODIES);
        market("outs/mm10/", ENTRIES);
        assertThat(files.refusal("outs")).contains("each genome", "'hg19', 'mm10'");
    }

    @ParameterizedTest
    @CsvSource({
        "GSM1_matrix_a.mtx, GSM1_barcodes_a.tsv, GSM1_features_a.tsv",
        "X_counts.mtx, X_barcodes.tsv, X_genes.tsv",
        "counts.mtx, counts.barcodes.txt, counts.genes.txt",
        "s1matrix.mtx, s1barcodes.tsv, s1features.tsv",
        "matrix-a.mtx, barcodes-a.tsv, features.tsv",
        "GSE1_raw_feature_bc_matrix.mtx, GSE1_raw_Cell_Barcodes.txt, GSE1_gene_names.txt"
    })
    void theListsAreFoundByTheWordsThatTheyShareWithTheMatrix(String matrix, String barcodes, String features)
            throws IOException {
        market("", ENTRIES);
        Files.move(folder.resolve("matrix.mtx"), folder.resolve(matrix));
        Files.move(folder.resolve("barcodes.tsv"), folder.resolve(barcodes));
        Files.move(folder.resolve("features.tsv"), folder.resolve(features));
        for (String stranger :
                List.of("GSM1_barcodes_b.tsv", "GSM10_barcodes_a.tsv", "barcodes.tsv", "X_gene_sets.txt")) {
            Files.writeString(folder.resolve(stranger), "GG-1\nTT-1\n");
        }
        assertThat(files.views(matrix)).containsExactly(GENES, ANTIBODIES);
    }

    @Test
    void theListsOfAnotherMatrixAreNotTakenAndTwoThatSuitAlikeAreRefused() throws IOException {
        market("a_", ENTRIES);
        market("b_", ENTRIES);
        Files.copy(folder.resolve("a_matrix.mtx"), folder.resolve("c_matrix.mtx"));
        assertThat(files.load("c_matrix.mtx").warnings()).anyMatch(warning -> warning.contains("has no barcodes.tsv"));
        Files.copy(folder.resolve("a_matrix.mtx"), folder.resolve("a_b.mtx"));
        assertThat(files.refusal("a_b.mtx")).contains("both a_barcodes.tsv and b_barcodes.tsv");
    }

    @Test
    void whatRWritesForNaIsMissing() throws IOException {
        market("run/", "3 2 2\n1 1 1e308\n3 1 1e30");
        assertThat(files.views("run").get(0).row(0)).containsExactly(Double.NaN, 1e30);
        assertThat(files.load("run").warnings()).singleElement().asString().contains("line 4", "missing");
        market("run/", ENTRIES);
        assertThat(files.load("run").warnings()).isEmpty();
    }

    @Test
    void aMatrixWithoutItsListsIsReadAsTheUserSays() throws IOException {
        market("run/", ENTRIES);
        Files.delete(folder.resolve("run/features.tsv"));
        assertThat(files.refusal("run")).contains("no features.tsv");
        Files.delete(folder.resolve("run/barcodes.tsv"));
        assertThat(files.load("run").warnings()).anyMatch(warning -> warning.contains("3 samples x 2 features"));
        assertThat(files.view("run#samples-in=columns").row(0)).containsExactly(1, 0, 5);
        Files.writeString(folder.resolve("s.mtx"), "%%MatrixMarket matrix array real symmetric\n2 2\n1\n2.5\nNaN\n");
        assertThat(files.view("s.mtx").row(1)).containsExactly(2.5, Double.NaN);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "3 2 2|1 1 1; ends after 1 of its 2 entries",
                "3 2 1|1 1 1|2 2 2; line 5: there are more entries",
                "3 2 1|4 1 1; line 4: the row is not a whole number from 1 to 3",
                "3 2 1|1 1|2; line 4: the line has too few numbers",
                "3 2 1|1 1 1 1; too many numbers",
                "3 2 1|1 1 one; 'one' is not a finite number",
                "3 2 99999999999; more than 10,000,000,000",
                "3 99999999999 1; more than 50,000,000 samples",
                "3 2 1|1 1 -1e308; how R writes -Inf",
                "3 0 0; has no samples"
            })
    void aDamagedMatrixIsRefusedWithThePlace(String lines, String cause) throws IOException {
        market("run/", lines.replace('|', '\n'));
        assertThat(files.refusal("run")).contains(cause);
    }

    private void market(String prefix, String entries) throws IOException {
        Files.createDirectories(folder.resolve(prefix + "matrix.mtx").getParent());
        Files.writeString(folder.resolve(prefix + "matrix.mtx"), BANNER + entries);
        Files.writeString(folder.resolve(prefix + "barcodes.tsv"), "\uFEFFAA-1\r\nCC-1\r\n");
        Files.writeString(
                folder.resolve(prefix + "features.tsv"),
                "E1\tA\tGene Expression\nX\tCD3\tAntibody Capture\nE2\t\"B\"\tGene Expression\n");
    }

    private void hdf5(Consumer<WritableGroup> contents) {
        folder.resolve("t.h5").toFile().delete();
        try (WritableHdfFile root = HdfFile.write(folder.resolve("t.h5"))) {
            contents.accept(root);
        }
    }

    private static WritableGroup version3(WritableGroup root) {
        WritableGroup matrix = matrix(root, "matrix");
        WritableGroup features = matrix.putGroup("features");
        features.putDataset("name", new String[] {"A", "CD3", "B"});
        features.putDataset("feature_type", new String[] {"Gene Expression", "Antibody Capture", "Gene Expression"});
        return matrix;
    }

    /** The first cell's entries are out of order, and two of them add up. */
    private static WritableGroup matrix(WritableGroup root, String name) {
        WritableGroup matrix = root.putGroup(name);
        matrix.putDataset("barcodes", CELLS.toArray(String[]::new));
        matrix.putDataset("shape", new int[] {3, 2});
        matrix.putDataset("indptr", new long[] {0, 3, 4});
        matrix.putDataset("indices", new long[] {2, 0, 2, 1});
        matrix.putDataset("data", new int[] {2, 1, 3, 70});
        return matrix;
    }
}
