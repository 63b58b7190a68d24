package org.ngfa.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ngfa.metrics.Matrices.disguised;
import static org.ngfa.metrics.Matrices.gaussian;
import static org.ngfa.metrics.Matrices.ofColumns;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Matrix;

class SupportTest {
    @Test
    void theFullestFactorsOverAllViewsAreDense() {
        List<Matrix> views = List.of(
                ofColumns(new double[] {1, 0, 0}, new double[] {0, 0, 0}),
                ofColumns(new double[] {0, 0, 0}, new double[] {2, 3, 0}));
        Loadings.Split split = Loadings.split(views, 1);
        assertThat(Loadings.countDense(views)).isEqualTo(1);
        assertThat(Loadings.join(split.dense())).isEqualTo(ofColumns(new double[] {0, 0, 0, 2, 3, 0}));
        assertThat(Loadings.join(split.sparse())).isEqualTo(ofColumns(new double[] {1, 0, 0, 0, 0, 0}));
        assertThat(Loadings.split(views, 5).sparse().get(0).columns()).isZero();
    }

    @Test
    void aLoadingAtTheThresholdIsZero() {
        assertThat(Loadings.threshold(ofColumns(new double[] {0.15, -0.16, 0.1}), Loadings.PAPER_THRESHOLD))
                .isEqualTo(ofColumns(new double[] {0, -0.16, 0}));
    }

    @Test
    void aSpareFactorCostsPrecisionAndAMissedLoadingRecall() {
        Matrix truth = ofColumns(new double[] {3, 2, 1, 0, 0, 0});
        FactorMatch match =
                FactorMatch.of(truth, ofColumns(new double[] {0, 0, 0, 1, -1, 0}, new double[] {-3, -2, 0, 0, 0, 0}));
        assertThat(match.supportPrecision()).isEqualTo(0.5);
        assertThat(match.supportRecall()).isEqualTo(2.0 / 3);
        assertThat(match.aligned())
                .isEqualTo(ofColumns(new double[] {3, 2, 0, 0, 0, 0}, new double[] {0, 0, 0, 1, -1, 0}));
    }

    @Test
    void noFactorsFindNothing() {
        FactorMatch match = FactorMatch.of(ofColumns(new double[] {1, 0}), Matrix.generate(2, 0, (d, k) -> 0));
        assertThat(match.supportPrecision()).isZero();
        assertThat(match.supportRecall()).isZero();
        assertThat(match.aligned()).isEqualTo(ofColumns(new double[] {0, 0}));
    }

    @Property(seed = "4")
    void matchingUndoesOrderAndSign(@ForAll long seed) {
        Random random = new Random(seed);
        Matrix truth = Loadings.threshold(gaussian(random, 60, 5), 1);
        FactorMatch match = FactorMatch.of(truth, disguised(truth, random, 0));
        assertThat(Loadings.threshold(match.aligned(), 0)).isEqualTo(truth);
        assertThat(match.supportPrecision()).isEqualTo(1);
        assertThat(match.supportRecall()).isEqualTo(1);
    }
}
