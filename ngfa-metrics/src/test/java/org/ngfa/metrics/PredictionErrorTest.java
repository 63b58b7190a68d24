package org.ngfa.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ngfa.metrics.Matrices.gaussian;
import static org.ngfa.metrics.Matrices.ofColumns;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Matrix;

class PredictionErrorTest {
    @Test
    void foldsPoolTheirObservedCells() {
        PredictionError error = PredictionError.of(
                        ofColumns(new double[] {3, Double.NaN}), ofColumns(new double[] {2, 9}), new double[] {1})
                .plus(PredictionError.of(ofColumns(new double[] {0}), ofColumns(new double[] {2}), new double[] {4}));
        assertThat(error.meanSquaredError()).isEqualTo(2.5);
        assertThat(error.explainedShare()).isEqualTo(0.75);
        assertThat(PredictionError.NONE.explainedShare()).isNaN();
    }

    @Property(seed = "7")
    void unitsScaleTheErrorAndLeaveTheShare(@ForAll long seed) {
        Random random = new Random(seed);
        Matrix observed = gaussian(random, 5, 2);
        Matrix predicted = gaussian(random, 5, 2);
        PredictionError plain = PredictionError.of(observed, predicted, new double[2]);
        PredictionError moved =
                PredictionError.of(inOtherUnits(observed), inOtherUnits(predicted), new double[] {7, 7});
        assertThat(moved.meanSquaredError()).isCloseTo(1e6 * plain.meanSquaredError(), withinPercentage(1e-8));
        assertThat(1 - moved.explainedShare()).isCloseTo(1 - plain.explainedShare(), withinPercentage(1e-8));
    }

    private static Matrix inOtherUnits(Matrix values) {
        return Matrix.generate(values.rows(), values.columns(), (n, d) -> 1000 * values.get(n, d) + 7);
    }
}
