package org.ngfa.io.table;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ngfa.io.table.BinaryFormatsTest.stored;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.View;

/** The indices and categoricals of data frames, as pandas, pyarrow and R store them. */
class DataFramesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "range, 101|103|105",
        "accent, 7|3|5",
        "levels, P1_1|P2_1|P1_2",
        "described, S1|S2|S3",
        "dates, 2020-01-01|2020-01-02|2020-01-03 01:30:00",
        "counted, sample1|sample2|sample3"
    })
    void theIndexNamesTheRowsAndIsNoFeature(String name, String samples) throws IOException {
        View expected = Tables.VIEW.renamed("t", List.of(samples.split("\\|")), Tables.VIEW.features());
        assertThat(Tables.view(stored(name + ".parquet"))).isEqualTo(expected);
        assertThat(Tables.view(stored(name + ".feather"))).isEqualTo(expected);
    }

    @Test
    void lengthsOfTimeAreNamesToo() throws IOException {
        assertThat(Tables.view(stored("spans.feather")).samples())
                .containsExactly("00:00:00", "01:30:00", "2 days 00:00:00");
    }

    @Test
    void aRangeThatNoLongerFitsTheRowsIsIgnored() throws IOException {
        assertThat(Tables.view(stored("stale.parquet")).samples()).containsExactly("sample1", "sample2");
    }

    @Test
    void theLevelsOfAnIndexAreMetadata() throws IOException {
        Metadata sheet = metadata("levels.parquet");
        assertThat(sheet.samples()).containsExactly("P1_1", "P2_1", "P1_2");
        assertThat(sheet.column("patient").levels()).containsExactly("P1", "P2");
        assertThat(sheet.column("visit").number(2)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "feather", "rds"})
    void aSortedFrameIsJoinedWithAnUntouchedOneByRowNumber(String ending) throws IOException {
        LoadedViews loaded = ViewReader.read(copy("counted." + ending), copy("sorted." + ending));
        List<View> views = loaded.dataset().views();
        assertThat(views.get(0).samples())
                .isEqualTo(ending.equals("rds") ? List.of("1", "2", "3") : List.of("0", "1", "2"));
        for (int row = 0; row < 3; row++) {
            int same = views.get(1).samples().indexOf(views.get(0).samples().get(row));
            assertThat(views.get(1).row(same)).containsExactly(Tables.VALUES[row]);
        }
        assertThat(loaded.notices()).anyMatch(notice -> notice.contains("by its row numbers"));
        assertThat(loaded.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"counted.feather, sorted.rds, 1", "counted.rds, sorted.parquet, 0"})
    void theSameRowsJoinWhicheverNumberTheyStartAt(String untouched, String sorted, String first) throws IOException {
        assertThat(ViewReader.read(copy(untouched), copy(sorted)).dataset().views())
                .hasSize(2)
                .allSatisfy(view ->
                        assertThat(view.row(view.samples().indexOf(first))).containsExactly(Tables.VALUES[0]));
    }

    @Test
    void rowNumbersThatMayBeNamesGiveAWarning() throws IOException {
        Path other = Files.writeString(folder.resolve("other.csv"), "index,x,y\n2,0.5,1\n1,1.5,3\n40,2.5,2\n");
        LoadedViews loaded = ViewReader.read(copy("counted.feather"), other);
        assertThat(loaded.dataset().samples()).containsExactly("0", "1", "2", "40");
        assertThat(loaded.warnings()).anyMatch(warning -> warning.contains("numbers beyond them"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pandas.parquet", "accent.parquet", "range.parquet"})
    void besideRealNamesAnUntouchedFrameIsMatchedByPosition(String named) throws IOException {
        LoadedViews loaded = ViewReader.read(copy("counted.feather"), copy(named));
        List<View> views = loaded.dataset().views();
        assertThat(views.get(0).samples()).isEqualTo(views.get(1).samples());
        assertThat(loaded.notices()).singleElement().asString().contains("by position");
    }

    @Test
    void rowNumbersThatRepeatInStackedFramesAreNoFeature() {
        assertThat(Tables.view(",sample,a,b,c\n0,S1,1.5,-2,0.25\n1,S2,4,,6\n0,S3,7.125,8,9\n"))
                .isEqualTo(Tables.VIEW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kinds.parquet", "kinds.feather", "kinds.rds", "arrow.parquet"})
    void aCategoricalHoldsLabelsWhateverTheyLookLike(String name) throws IOException {
        Metadata sheet = metadata(name);
        assertThat(sheet.asAnnotations().isNumeric("batch")).isFalse();
        assertThat(sheet.column("batch").levels()).containsExactly("1", "2");
        assertThat(sheet.column("batch").label(2)).isEmpty();
        assertThat(sheet.column("region").levels()).containsExactly("EU", "NA");
        assertThat(sheet.column("dose").number(0)).isEqualTo(2);
        assertThat(sheet.notices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"kinds.parquet", "kinds.feather", "kinds.rds", "arrow.parquet"})
    void aCategoricalIsNoFeatureUnlessItIsKept(String name) throws IOException {
        LoadedViews loaded = Tables.load(stored(name));
        assertThat(loaded.dataset().views().get(0).features()).containsExactly("a", "b", "c", "dose");
        assertThat(loaded.notices()).singleElement().asString().contains("as labels 'batch',");
        LoadedViews kept = Tables.load(stored(name), "keep=*");
        assertThat(kept.dataset().views().get(0).row(1)).containsExactly(4, NaN, 6, 1, 1);
        assertThat(kept.notices()).noneMatch(notice -> notice.contains("as labels"));
    }

    @Test
    void aTableOfNothingButCategoricalsIsReadAsTheirNumbers() throws IOException {
        assertThat(Tables.values(Tables.view(stored("genotypes.rds"))))
                .isDeepEqualTo(new double[][] {{0, 2}, {1, 1}, {2, 0}});
    }

    @Test
    void whatIsNoTableInAWorkspaceIsLeftOut() throws IOException {
        LoadedViews loaded = Tables.load(stored("workspace.RData"));
        assertThat(loaded.dataset().views()).containsExactly(Tables.VIEW);
        assertThat(loaded.notices()).singleElement().asString().contains("left out 'helper', 'shelf', 'model'");
        assertThat(Tables.refusal(stored("model.rds"))).contains("no plain matrix");
    }

    @Test
    void listsAndRecordsInFeatherAreLeftOut() throws IOException {
        LoadedViews loaded = Tables.load(stored("nested.feather"));
        assertThat(Tables.values(loaded.dataset().views().get(0)))
                .isDeepEqualTo(new double[][] {{1.5, 0.25}, {4, 6}, {7.125, -9}});
        assertThat(loaded.notices()).singleElement().asString().contains("'list', 'record', 'bytes'");
    }

    private Metadata metadata(String name) throws IOException {
        return Metadata.read(copy(name), ReadOptions.defaults());
    }

    private Path copy(String name) throws IOException {
        return Files.write(folder.resolve(name), stored(name));
    }
}
