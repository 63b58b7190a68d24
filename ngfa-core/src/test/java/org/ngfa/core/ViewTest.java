package org.ngfa.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewTest {
    private static final List<String> SAMPLES = List.of("a", "b", "c");
    private static final List<String> FEATURES = List.of("w", "x", "y", "z");
    private static final View DENSE =
            View.of("v", SAMPLES, FEATURES, new double[][] {{0, 2, 0, 4}, {0, 0, 0, 0}, {Double.NaN, 0, 7, 0}});
    private static final View SPARSE =
            sparse(new int[][] {{1, 3}, {}, {0, 2}}, new double[][] {{2, 4}, {}, {Double.NaN, 7}});

    private static View sparse(int[][] columns, double[][] values) {
        return View.sparse("v", SAMPLES, FEATURES, columns, values);
    }

    @Test
    void bothKindsHoldTheSameValues() {
        assertThat(SPARSE).isEqualTo(DENSE);
        for (View view : List.of(DENSE, SPARSE)) {
            double[] part = {9, 9, 9, 9};
            view.copyRow(0, 2, part, 1, 2);
            assertThat(part).containsExactly(9, 0, 4, 9);
            assertThat(view.stored(2).size()).isEqualTo(2);
            assertThat(view.stored(2).column(1)).isEqualTo(2);
        }
    }

    @Test
    void selectionsCompose() {
        View expected = View.of("v", List.of("c", "a"), List.of("y", "z"), new double[][] {{7, 0}, {0, 4}});
        for (View view : List.of(DENSE, SPARSE)) {
            View selected = view.selectFeatures(3, 0, 2).selectSamples(2, 0).selectFeatures(2, 0);
            assertThat(selected).isEqualTo(expected);
            assertThat(selected.get(1, 1)).isEqualTo(4);
            assertThat(selected.isSparse()).isEqualTo(view.isSparse());
        }
    }

    @Test
    void badSparseRowsAreRefusedByPlace() {
        assertThatThrownBy(() -> sparse(new int[][] {{}, {2, 1}, {}}, new double[][] {{}, {1, 1}, {}}))
                .hasMessageContaining("sample 'b'");
        assertThatThrownBy(() -> sparse(new int[][] {{}, {}, {3}}, new double[][] {{}, {}, {Double.POSITIVE_INFINITY}}))
                .hasMessageContainingAll("'c'", "'z'");
    }

    @Test
    void aSelectionOfSamplesKeepsTheAnnotations() {
        Annotations known = Annotations.NONE.withNumbers("age", Map.of("a", 30.0, "b", Double.NaN));
        Annotations kept = Dataset.of(DENSE)
                .withAnnotations(known)
                .selectSamples(List.of("a"))
                .annotations();
        assertThat(kept.label("age", "a")).contains("30");
        assertThat(kept.number("age", "b")).isNaN();
        assertThatThrownBy(() -> kept.number("agee", "a")).hasMessageContaining("age");
    }

    @ParameterizedTest
    @CsvSource({
        "7, 255, 3",
        "7, 256, 6",
        "7, -1, 6",
        "7, NaN, 6",
        "7, 0.1, 10",
        "65535, 1, 3",
        "65536, 1, 5",
        "65536, 1e300, 12"
    })
    void aSparseRowTakesTheFewestBytesThatLoseNothing(int column, double value, int bytes) {
        SparseRow row = SparseRow.of(new int[] {2, column, 9}, new double[] {1, value, 5}, 2);

        assertThat(List.of(row.size(), row.column(0), row.column(1))).containsExactly(2, 2, column);
        assertThat(new double[] {row.value(0), row.value(1)}).containsExactly(1, value);
        assertThat(row.bytes()).isEqualTo(2L * bytes);
    }
}
