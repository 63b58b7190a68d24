package org.ngfa.io.table.internal.omics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.io.table.LoadedViews;

class BiomJsonTest {
    @TempDir
    Path folder;

    @Test
    void aDenseTableMayComeBeforeItsNames() throws IOException {
        LoadedViews loaded = biom("dense", "[[0,1.5],[2,null]]").load("t.biom");
        assertThat(loaded.dataset().samples()).containsExactly("S1", "7");
        assertThat(loaded.dataset().views().get(0).row(1)).containsExactly(1.5, Double.NaN);
        assertThat(loaded.dataset().annotations().label("plate", "S1")).contains("007");
    }

    @Test
    void whatIsNoTableIsRefused() throws IOException {
        assertThat(biom("sparse", "[[2,0,1]]").refusal("t.biom")).contains("line 1", "index is outside");
        assertThat(biom("dense", "[[0,1],[2]]").refusal("t.biom")).contains("a number belongs here");
        assertThat(biom("dense", "[[0,1]]").refusal("t.biom")).contains("not those of 'rows'");
        assertThat(biom("other", "[]").refusal("t.biom")).contains("JSON, but not a BIOM table");
    }

    private OmicsFiles biom(String layout, String data) throws IOException {
        Files.writeString(folder.resolve("t.biom"), """
                {"data": %s, "matrix_type": ["%s"], "rows": [{"id": "a", "metadata": null}, {"id": "b"}],
                 "columns": [{"metadata": {"plate": "007"}, "id": ["S1"]}, {"id": 7, "metadata": []}]}
                """.formatted(data, layout));
        return new OmicsFiles(folder);
    }
}
