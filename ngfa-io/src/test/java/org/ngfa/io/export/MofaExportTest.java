package org.ngfa.io.export;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.View;

class MofaExportTest {
    private static final View RNA =
            View.of("rna", List.of("S1", "S2", "S3"), List.of("a", "b"), new double[][] {{1, 2}, {3, NaN}, {5, 6}});
    private static final View DNA = View.of("dna", List.of("S3", "S1"), List.of("c"), new double[][] {{7}, {8}});

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("model.hdf5");
    }

    private Object stored(String path) {
        try (HdfFile hdf = new HdfFile(file())) {
            return hdf.getDatasetByPath(path).getData();
        }
    }

    @Test
    void writesMofasLayout() throws IOException {
        assertThat(MofaExport.write(SmallModel.of(RNA, DNA), Optional.of(Dataset.of(DNA, RNA)), file()))
                .isEmpty();
        assertThat(stored("views/views")).isEqualTo(new String[] {"rna", "dna"});
        assertThat(stored("samples/group1")).isEqualTo(new String[] {"S1", "S2", "S3"});
        assertThat(stored("features/rna")).isEqualTo(new String[] {"a", "b"});
        assertThat(stored("model_options/likelihoods")).isEqualTo(new String[] {"gaussian", "gaussian"});
        assertThat(stored("expectations/Z/group1")).isEqualTo(new double[][] {{0, 10, 20}, {1, 11, 21}});
        assertThat(stored("expectations/W/rna")).isEqualTo(new double[][] {{0, 100}, {1, 101}});
        assertThat(stored("variance_explained/r2_per_factor/group1")).isEqualTo(new double[][] {{25, 0}, {25, 0}});
        assertThat(stored("variance_explained/r2_total/group1")).isEqualTo(new double[] {50, 50});
        assertThat(stored("data/rna/group1")).isEqualTo(new double[][] {{1, 1}, {3, NaN}, {5, 5}});
        assertThat(stored("data/dna/group1")).isEqualTo(new double[][] {{8}, {NaN}, {7}});
        assertThat(stored("intercepts/rna/group1")).isEqualTo(new double[] {0, 1});
        assertThat(stored("training_stats/elbo")).isEqualTo(new double[] {-9, -5});
    }

    @Test
    void makesNamesAsciiAndUniqueAndSaysSo() throws IOException {
        List<String> features = List.of("M\u00FCller", "Muller", "TNF-\u03B1", "x", "x", "\u0141\u00DF", "\u4E2D");
        View view = View.of("a/b", List.of("S1"), features, new double[1][features.size()]);
        List<String> notices = MofaExport.write(SmallModel.of(view, view.renamed("data")), Optional.empty(), file());
        assertThat(stored("views/views")).isEqualTo(new String[] {"a_b", "data_view"});
        assertThat(stored("features/a_b"))
                .isEqualTo(new String[] {"Muller_2", "Muller", "TNF-alpha", "x", "x_2", "Lss", "U4E2D"});
        assertThat(notices)
                .anyMatch(notice -> notice.contains("'a/b' is written 'a_b'"))
                .anyMatch(notice -> notice.contains("no data"));
    }

    @Test
    void aLargeModelWithoutDataGetsItsShapeInTheNotice() throws IOException {
        List<String> names = IntStream.range(0, 3200).mapToObj(i -> "n" + i).toList();
        View view = View.wrap(
                "rna",
                names,
                names.subList(0, 3150),
                Collections.nCopies(3200, new double[3150]).toArray(double[][]::new));
        assertThat(MofaExport.write(SmallModel.of(view), Optional.empty(), file()))
                .anyMatch(notice -> notice.contains("model.shape = (3200, 3150)"));
        try (HdfFile hdf = new HdfFile(file())) {
            assertThat(hdf.getChildren()).doesNotContainKey("data");
        }
    }

    @Test
    void refusesDataThatAreNotThoseOfTheFit() {
        FittedModel model = SmallModel.of(RNA, DNA);
        assertThatThrownBy(() -> MofaExport.write(model, Optional.of(Dataset.of(RNA)), file()))
                .hasMessageContaining("'dna' is not given");
        assertThatThrownBy(() -> MofaExport.write(model, Optional.of(Dataset.of(RNA.selectSamples(0, 1), DNA)), file()))
                .hasMessageContaining("lacks sample 'S3'");
        assertThat(file()).doesNotExist();
    }
}
