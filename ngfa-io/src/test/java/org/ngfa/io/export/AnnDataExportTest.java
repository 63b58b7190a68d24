package org.ngfa.io.export;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Annotations;
import org.ngfa.core.Attributes;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.PythonScript;
import org.ngfa.io.table.ViewReader;

class AnnDataExportTest {
    private static final View RNA = View.sparse(
            "rna",
            List.of("S1", "M\u00FCller", "S3"),
            List.of("a", "a"),
            new int[][] {{0}, {1}, {0, 1}},
            new double[][] {{1}, {NaN}, {5, 6}});
    private static final View OTHER = View.of("\u03B2/x", List.of("S3", "S1"), List.of("a"), new double[][] {{7}, {8}});
    private static final Optional<Dataset> DATA = Optional.of(Dataset.of(RNA, OTHER));
    private static final Annotations KNOWN = Annotations.NONE
            .withLabels("kind", Map.of("S1", "T\u03B1", "M\u00FCller", "B"))
            .withNumbers("rna:mg/kg", Map.of("S1", 2.5, "S3", 4.0));
    private static final FittedModel MODEL = SmallModel.of(RNA, OTHER)
            .withAttributes("likelihoods", Attributes.NONE.with("rna", Attributes.NONE.with("name", "counts")));

    private static final String LONG_NAME = "question ".repeat(20);

    @TempDir
    Path folder;

    @Test
    void ngfaReadsItsOwnExportAndSaysWhichNamesChanged() throws Exception {
        assertThat(AnnDataExport.writeH5mu(MODEL, DATA, KNOWN, folder.resolve("m.h5mu")))
                .anyMatch(notice -> notice.contains("'a-1', and 1 more"))
                .anyMatch(notice -> notice.contains("'rna:mg/kg' is written 'rna_mg_kg'"));
        Dataset read = ViewReader.read(folder.resolve("m.h5mu")).dataset();
        assertThat(read.views()).extracting(View::name).containsExactly("rna", "beta_x");
        assertThat(read.views().get(0)).isEqualTo(RNA.renamed("rna", RNA.samples(), List.of("a", "a-1")));
        assertThat(read.annotations().number("factor2", "S3")).isEqualTo(21);
    }

    @Test
    void theRealPackagesOpenEveryExport() throws Exception {
        for (Optional<Dataset> data : List.of(DATA, Optional.<Dataset>empty())) {
            String name = data.isPresent() ? "data" : "bare";
            AnnDataExport.writeH5ad(MODEL, data, KNOWN, folder.resolve(name + ".h5ad"));
            AnnDataExport.writeH5mu(MODEL, data, KNOWN, folder.resolve(name + ".h5mu"));
            assertThat(MofaExport.write(MODEL, data, KNOWN, folder.resolve(name + ".hdf5")))
                    .anyMatch(notice -> notice.contains("view 'rna' is marked 'poisson'"));
        }
        MofaExport.write(grouped(), DATA, KNOWN, folder.resolve("groups.hdf5"));
        AnnDataExport.writeH5ad(MODEL, DATA, wide(700), folder.resolve("wide.h5ad"));
        AnnDataExport.writeH5mu(MODEL, DATA, wide(700), folder.resolve("wide.h5mu"));
        PythonScript.run("open_exports.py", folder);
    }

    @Test
    void longNamesAreCutOnlyWhereTheListOfColumnsNeedsIt() throws Exception {
        Path file = folder.resolve("m.h5ad");
        assertThat(AnnDataExport.writeH5ad(MODEL, DATA, wide(300), file)).noneMatch(notice -> notice.contains("short"));
        assertThat(ViewReader.read(file).dataset().annotations().number(LONG_NAME + 1, "S1"))
                .isEqualTo(1);
        assertThat(AnnDataExport.writeH5ad(MODEL, DATA, wide(700), file))
                .anyMatch(notice ->
                        notice.contains("700 columns only if their names are short") && notice.contains("and 1 more"));
        assertThat(ViewReader.read(file).dataset().annotations().number("column699", "S1"))
                .isEqualTo(699);
        assertThatThrownBy(() -> new ExportNames("This file", "/", notice -> {})
                        .listedNodes("column", Spelling.numbered("c", 20_000), Set.of()))
                .hasMessageContainingAll("20000 columns", "Export fewer");
    }

    /** The first two columns have long names that differ only at their end. */
    private static Annotations wide(int columns) {
        Annotations known = Annotations.NONE;
        for (int i = 0; i < columns; i++) {
            known = known.withNumbers((i < 2 ? LONG_NAME : "column") + i, Map.of("S1", (double) i));
        }
        return known;
    }

    /** The second sample was set aside, and has no group. */
    private static FittedModel grouped() {
        return MODEL.withAttributes(
                "score-prior",
                Attributes.NONE
                        .with("groups", "site")
                        .with("levels", List.of("a/b", "unused"))
                        .with(IndexedAttributes.BY_SAMPLE, Attributes.NONE.with("group", List.of("a/b", "", "a/b"))));
    }
}
