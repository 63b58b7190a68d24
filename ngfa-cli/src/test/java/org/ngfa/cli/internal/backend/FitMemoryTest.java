package org.ngfa.cli.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.Settings;
import org.ngfa.core.View;

class FitMemoryTest {
    @Test
    void aSparseViewCountsByWhatItStoresUnlessATransformFillsIt() {
        int[][] columns = new int[100_000][];
        double[][] values = new double[columns.length][];
        Arrays.fill(columns, IntStream.range(0, 200).toArray());
        Arrays.fill(values, IntStream.rangeClosed(1, 200).asDoubleStream().toArray());
        View view = View.sparse("rna", numbers(columns.length), numbers(2000), columns, values);
        FitMemory memory = FitMemory.of(Dataset.of(view), Settings.defaults());
        assertThat(memory.least()).isBetween(90_000_000L, 100_000_000L);
        assertThat(memory.enough()).isLessThan(2L << 30);
        Settings clr = Settings.defaults().with("transform", "clr");
        assertThat(FitMemory.of(Dataset.of(view), any -> clr, Settings.defaults())
                        .least())
                .isEqualTo(1_630_000_000L);
        assertThat(FitMemory.of(Dataset.of(view), any -> clr.with("top-features", 1000), Settings.defaults())
                        .least())
                .isEqualTo(830_000_000L);
    }

    private static List<String> numbers(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }
}
