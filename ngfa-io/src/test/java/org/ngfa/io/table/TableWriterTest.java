package org.ngfa.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.ngfa.core.View;
import org.ngfa.io.internal.files.FileNames;
import org.ngfa.io.table.internal.TableWriter;

class TableWriterTest {
    private static byte[] written(View view) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TableWriter.write(out, "sample", view.samples(), view.features(), view::get);
        return out.toByteArray();
    }

    @Test
    void ordinaryNamesAndNumbersAreWrittenAsTheyAre() throws IOException {
        assertThat(new String(written(Tables.VIEW), UTF_8)).isEqualTo(Tables.CLEAN);
        View view = View.of("t", List.of("-1", "5'UTR"), List.of("IL-6 (pg/ml)"), new double[][] {{2e-3}, {1e23}});
        assertThat(new String(written(view), UTF_8)).isEqualTo("sample,IL-6 (pg/ml)\n-1,0.002\n5'UTR,1.0E23\n");
    }

    @Test
    void formulasStayTextAndComeBackWhole() throws IOException {
        List<String> names = List.of(
                "=SUM(A1)",
                "+cmd",
                "-2+3",
                "@x",
                "'=x",
                "''-x",
                "'plain",
                "<script>",
                "a,\"b\"\nc",
                "#1",
                "\u03B2".repeat(40_000));
        View view = View.of("t", names, names, new double[names.size()][names.size()]);
        assertThat(new String(written(view), UTF_8))
                .startsWith("sample,'=SUM(A1),'+cmd,'-2+3,'@x,''=x,'''-x,'plain,<script>,");
        assertThat(Tables.view(written(view))).isEqualTo(view);
    }

    @Property(seed = "2", tries = 5, shrinking = ShrinkingMode.OFF)
    void everyDoubleComesBackExactly(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[][] rows = new double[400][];
        Arrays.setAll(
                rows,
                row -> random.longs()
                        .mapToDouble(Double::longBitsToDouble)
                        .filter(Double::isFinite)
                        .limit(20)
                        .toArray());
        View view = View.of("t", rows);
        assertThat(Tables.view(written(view))).isEqualTo(view);
    }

    @Test
    void fileNamesAreSafeAndUnique() {
        assertThat(FileNames.of(List.of("a/b", "a_b", "rna", "RNA", "..", "con", "x".repeat(300), "copy number")))
                .containsExactly("a_b-2", "a_b", "rna", "RNA-2", "__", "_con", "x".repeat(200), "copy number");
    }
}
