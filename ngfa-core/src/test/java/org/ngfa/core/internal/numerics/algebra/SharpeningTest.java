package org.ngfa.core.internal.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;

class SharpeningTest {
    private final Random random = new Random(1);

    @Test
    void removesTheTraceOfOneColumnInAnother() {
        double[] strengths = random.doubles(200, 30, 60).toArray();
        Matrix loadings = Matrix.generate(
                200,
                2,
                (d, k) -> random.nextGaussian()
                        + (d < 40 ? strengths[d] * (k == 0 ? 1 : 0.1) : d < 80 && k == 1 ? strengths[d] : 0));
        RealMatrix dual = MatrixUtils.inverse(shear(loadings)).transpose();
        assertThat(dual.getEntry(0, 1)).isCloseTo(-0.1, within(0.02));
        assertThat(dual.getEntry(1, 0)).isCloseTo(0, within(0.02));
    }

    /** As in raw counts, where each of many columns is one huge feature, and they share their small entries. */
    @Test
    void neverMergesColumns() {
        for (int draw = 0; draw < 10; draw++) {
            double[] common = random.doubles(300, -1, 1).toArray();
            double size = Math.pow(10, 1 + draw % 5);
            Matrix loadings = Matrix.generate(
                    300,
                    40,
                    (d, k) -> size * (d == k ? 100 * random.nextDouble() : common[d] + 0.1 * random.nextGaussian()));
            assertThat(new SingularValueDecomposition(shear(loadings)).getConditionNumber())
                    .isLessThan(101);
        }
    }

    private static RealMatrix shear(Matrix loadings) {
        int size = loadings.columns();
        TallMatrix block = new TallMatrix(loadings.rows(), size, KernelChoice.best());
        for (int d = 0; d < loadings.rows(); d++) {
            for (int k = 0; k < size; k++) {
                block.set(d, k, loadings.get(d, k));
            }
        }
        try (Workers workers = new Workers(1)) {
            return MatrixUtils.createRealMatrix(Sharpening.shear(List.of(block), 50, workers));
        }
    }
}
