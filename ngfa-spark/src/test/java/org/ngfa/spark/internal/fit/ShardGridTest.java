package org.ngfa.spark.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.ngfa.core.internal.inference.tile.Axis;
import org.ngfa.core.internal.inference.tile.Panel;

class ShardGridTest {
    @Property(seed = "7")
    void bandsAreWholePanelsThatCoverEachAxisAndShardsAreNoLargerThanAsked(
            @ForAll @IntRange(min = 1, max = 3_000_000) int samples,
            @ForAll @IntRange(min = 1, max = 300_000) int features,
            @ForAll @IntRange(min = 1, max = 1 << 25) int cells) {
        ShardGrid grid = ShardGrid.of(samples, features, cells);

        assertThat((long) grid.bandSamples() * grid.bandFeatures())
                .isLessThanOrEqualTo(Math.max(cells, Panel.ROWS * Panel.ROWS));
        for (Axis axis : Axis.values()) {
            int next = 0;
            for (int band = 0; band < grid.bands(axis); band++) {
                assertThat(grid.from(axis, band)).isEqualTo(next).isLessThan(grid.to(axis, band));
                assertThat(next % Panel.ROWS).isZero();
                next = grid.to(axis, band);
            }
            assertThat(next).isEqualTo(grid.size(axis));
        }
    }

    @Test
    void theLongAxisIsCut() {
        ShardGrid tall = ShardGrid.of(1_000_000, 500, 1 << 23);
        ShardGrid wide = ShardGrid.of(500, 1_000_000, 1 << 23);

        assertThat(List.of(tall.bands(Axis.SAMPLES), tall.bands(Axis.FEATURES))).containsExactly(62, 1);
        assertThat(List.of(wide.bands(Axis.SAMPLES), wide.bands(Axis.FEATURES))).containsExactly(1, 62);
    }
}
