package org.ngfa.experiments.internal.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.ngfa.core.Matrix;

class InclusionGapTest {
    @Test
    void comparesPairedFactorsWhereEitherIsInDoubtOrTheyDisagree() {
        Matrix referenceLoadings = Matrix.of(new double[][] {{0, 9}, {0, 1}, {1, 1}, {-1, 0}, {0, 0}});
        Matrix reference = Matrix.of(new double[][] {{0, 1}, {0, 0.5}, {1, 1}, {1, 0.25}, {0, 0.01}});
        Matrix loadings = Matrix.of(new double[][] {{-9}, {-1}, {0}, {0}, {0}});
        Matrix inclusion = Matrix.of(new double[][] {{0.99}, {0.75}, {0}, {0}, {0}});

        assertThat(InclusionGap.of(referenceLoadings, reference, loadings, inclusion))
                .isEqualTo(new InclusionGap(1.5 / 3, -1.0 / 3, 0.5));
    }
}
