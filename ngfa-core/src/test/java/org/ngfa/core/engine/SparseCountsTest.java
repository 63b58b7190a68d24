package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.PlantedCounts;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;

/** Counts that are mostly 0 and now and then very large, as those of single cells and of microbes are. */
class SparseCountsTest {
    private static final Settings PLAIN =
            Settings.defaults().with("likelihood", "counts").with("search", false);

    @Test
    void theStartTakesNoSquareOfAFactorForAnother() {
        Dataset data = PlantedCounts.draw(1500, 4, 0.6, -1.5, 5);

        assertThat(new Cvi().fit(data, PLAIN.with("max-iterations", 1)).factors())
                .isLessThanOrEqualTo(4);
        assertThat(new Cvi().fit(data, PLAIN.with("search", true)).factors()).isEqualTo(4);
    }

    @Test
    void rareFeaturesDoNotHaltTheAscent() {
        FittedModel model = new Cvi()
                .fit(
                        PlantedCounts.draw(400, 2, 3, -3, 1),
                        PLAIN.with("extrapolate", false).with("max-iterations", 60));

        List<Double> bounds =
                model.diagnostics().trace().stream().map(TracePoint::objective).toList();
        assertThat(bounds).as("no sweep is thrown away").doesNotHaveDuplicates().isSorted();
    }

    @Test
    void singleCountsInNearlyEmptySamplesHideNoFactor() {
        assertThat(new Cvi()
                        .fit(PlantedCounts.draw(400, 2, 2, -4.5, 1), PLAIN.with("search", true))
                        .factors())
                .isEqualTo(2);
    }
}
