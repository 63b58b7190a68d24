package org.ngfa.io.table;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.View;

class JoinTest {
    @TempDir
    Path folder;

    private LoadedViews read(String... texts) throws IOException {
        Path[] files = new Path[texts.length];
        for (int i = 0; i < files.length; i++) {
            files[i] = Files.writeString(folder.resolve("v" + (i + 1) + ".csv"), texts[i].replace('/', '\n'));
        }
        return ViewReader.read(files);
    }

    @Test
    void joinsByNameAndTellsTheOverlap() throws IOException {
        LoadedViews loaded = read(Tables.CLEAN, "sample,a/S4,4/S3,3/S1,1");
        assertThat(loaded.dataset().samples()).containsExactly("S1", "S2", "S3", "S4");
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(sample -> loaded.dataset().get(1, sample, 0))
                        .toArray())
                .containsExactly(1, NaN, 3, 4);
        assertThat(loaded.notices()).singleElement().asString().contains("2 of 4 samples", "'v1' has 3", "'v2' has 3");
        assertThat(read(Tables.CLEAN, "sample,a/S2,2/S3,3/S1,1").notices())
                .singleElement()
                .asString()
                .contains("same 3 samples");
    }

    @Test
    void pointsOutSamplesThatDifferInSpellingAlone() throws IOException {
        assertThat(read(Tables.CLEAN, "sample,x/S1,1/s_02,2").notices())
                .anyMatch(notice -> notice.contains("'S2' and 's_02'"));
    }

    @Test
    void namesThatLookTheSameAreTheSame() throws IOException {
        LoadedViews loaded = read("id,x/M\u00FCller 1,1", "id,y/Mu\u0308ller\u00A01,2");
        assertThat(loaded.dataset().samples()).containsExactly("M\u00FCller 1");
    }

    @Test
    void refusesViewsWithNoSampleInCommon() {
        assertThatThrownBy(() -> read(Tables.CLEAN, "sample,x/s-1,1/s-2,2"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'v1' and 'v2'", "'S1', 'S2'", "'s-1', 's-2'", "match exactly");
        assertThatThrownBy(() -> read(Tables.CLEAN, Tables.CLEAN, "id,x/A,1", "id,y/A,2"))
                .hasMessageContaining("'v1' and 'v3'");
    }

    @Test
    void aThirdViewMayJoinTwoOthers() throws IOException {
        assertThat(read("id,x/A,1", "id,y/B,2", "id,z/B,1/A,2").dataset().samples())
                .containsExactly("A", "B");
    }

    @Test
    void hintsAtATransposedViewWithWordsThatWork() {
        assertThatThrownBy(() -> read(Tables.CLEAN, "id,S1,S2/g1,1,2/g2,3,4"))
                .hasMessageContainingAll("transposed", "v2.csv#samples-in=columns");
        List<ViewSource> sources =
                List.of(ViewSource.parse("v1.csv", folder), ViewSource.parse("v2.csv#samples-in=columns", folder));
        assertThat(ViewReader.read(sources, ReadOptions.defaults()).dataset().samples())
                .containsExactly("S1", "S2", "S3");
        assertThatThrownBy(() -> read("id,S1,S2/m1,1,2", "id,S1,S2/g1,1,2"))
                .hasMessageContaining("both are transposed");
    }

    @Test
    void matchesBareMatricesByPositionOnlyIfNothingSpeaksAgainstIt() throws IOException {
        LoadedViews loaded = read("0.5,1/2,3/4,5", Tables.CLEAN);
        assertThat(loaded.dataset().views().get(0).samples()).containsExactly("S1", "S2", "S3");
        assertThat(loaded.notices()).singleElement().asString().contains("by position", "v2.csv");
        assertThatThrownBy(() -> read("0.5,1/2,3", Tables.CLEAN)).hasMessageContainingAll("2 samples", "the 3 of");
        assertThatThrownBy(() -> read("0.5/2/3", Tables.CLEAN, "id,x/S3,1/S2,1/S1,1"))
                .hasMessageContaining("differently");
    }

    @Test
    void namesAViewAfterItsFileUnlessToldOtherwise() throws IOException {
        Files.write(folder.resolve("rna.v2.CSV.gz"), Tables.gzip(Tables.CLEAN.getBytes(UTF_8)));
        Files.writeString(folder.resolve("k=3#1.csv"), Tables.CLEAN);
        List<ViewSource> sources = Stream.of("rna.v2.CSV.gz", "k=3#1.csv", "mine=k=3#1.csv#decimal=point")
                .map(text -> ViewSource.parse(text, folder))
                .toList();
        assertThat(ViewReader.read(sources, ReadOptions.defaults()).dataset().views())
                .extracting(View::name)
                .containsExactly("rna.v2", "k=3#1", "mine");
        assertThatThrownBy(() -> ViewReader.read(List.of(sources.get(0), sources.get(0)), ReadOptions.defaults()))
                .hasMessageContaining("NAME=FILE");
    }

    @Test
    void refusesAbsentFilesFoldersAndUnknownOptions() {
        assertThatThrownBy(() -> ViewReader.read(folder.resolve("x.csv"))).hasMessageContainingAll("no file", "x.csv");
        assertThatThrownBy(() -> ViewReader.read(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> ViewSource.parse("x.csv#seperator=tab"))
                .hasMessageContaining("Did you mean 'separator'?");
        assertThatThrownBy(() -> ViewSource.parse("x.csv#transfrom=log"))
                .hasMessageContaining("Did you mean 'transform'?");
        assertThatThrownBy(() -> Tables.options("decimal=x")).hasMessage("--decimal takes point or comma, not 'x'.");
    }

    @Test
    void newSamplesWithoutNamesGetTheModelsFeatures() throws IOException {
        FittedModel model = org.ngfa.io.export.SmallModel.of(Tables.VIEW);
        List<ViewSource> bare = List.of(ViewSource.of("t", Files.writeString(folder.resolve("new.csv"), "0.5,1,2\n")));
        assertThat(ViewReader.readFor(model, bare, ReadOptions.defaults())
                        .dataset()
                        .views()
                        .get(0)
                        .features())
                .containsExactly("a", "b", "c");
        Files.writeString(folder.resolve("new.csv"), "0.5,1\n");
        assertThatThrownBy(() -> ViewReader.readFor(model, bare, ReadOptions.defaults()))
                .hasMessageContaining("the model's 3");
    }
}
