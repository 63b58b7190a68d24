package org.ngfa.core.internal.model.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Annotations;
import org.ngfa.core.Matrix;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;

class GroupAndSparseScoresTest {
    private final Random random = new Random(5);

    @Test
    void groupsAgreeWithADenseGaussianAndBoundTheEvidence() {
        int samples = 60;
        List<String> names = IntStream.range(0, samples).mapToObj(n -> "s" + n).toList();
        Annotations known = Annotations.NONE.withLabels(
                "site", IntStream.range(0, samples).boxed().collect(Collectors.toMap(names::get, n -> "g" + n % 2)));
        Block block = DenseGaussian.observe(samples, n -> n % 2 == 0 ? 1 + 1.5 * random.nextGaussian() : -1, random);

        ColumnPrior.Learned learned = DenseGaussian.settle(new GroupScores(Grouping.of("site", names, known)), block);

        DenseGaussian exact =
                dense(block, learned.state().get(0), learned.state().get(1));
        exact.assertMomentsOf(block);
        // Both precisions are Exp(1) beforehand, and are summed over on a grid of their logarithms.
        double step = 0.3;
        double sum = 0;
        for (double between = -6; between < 3; between += step) {
            for (double inside = -2.5; inside < 1; inside += step) {
                double logPrior = between - Math.exp(between) + inside - Math.exp(inside);
                double logEvidence =
                        dense(block, Math.exp(-between), Math.exp(-inside)).logEvidence();
                sum += step * step * Math.exp(logPrior + logEvidence - exact.logEvidence());
            }
        }
        double best = Math.log(sum * GroupScores.ABSENT * (1 - GroupScores.ABSENT)) - exact.divergence();
        assertThat(learned.bound()).isBetween(best - 0.1, best);
    }

    @Test
    void sparseScoresAgreeWithQuadratureAndFindTheBaseline() {
        int samples = 200;
        Block block = DenseGaussian.observe(samples, n -> n % 5 == 0 ? 2 + random.nextGaussian() : -0.5, random);

        ColumnPrior.Learned learned = DenseGaussian.settle(new SparseScores(samples), block);

        double share = learned.state().get(0);
        double variance = learned.state().get(1);
        double baseline = learned.state().get(2);
        double standardError =
                1 / Math.sqrt(0.8 * Arrays.stream(block.precisions()).sum());
        assertThat(baseline).isCloseTo(-0.5, within(3 * standardError));
        assertThat(share).isBetween(0.15, 0.3);
        double bound = -Math.log(samples);
        for (int n = 0; n < samples; n++) {
            double[] moments = new double[3];
            for (int i = -3000; i <= 3000; i++) {
                double f = baseline + i / 100.0;
                double slab = Math.exp(-i * i / 2e4 / variance) / Math.sqrt(2 * Math.PI * variance) / 100;
                double weight = (share * slab + (i == 0 ? 1 - share : 0))
                        * Math.exp(block.shifts()[n] * f - block.precisions()[n] * f * f / 2);
                Arrays.setAll(moments, power -> moments[power] + weight * (power == 0 ? 1 : power == 1 ? f : f * f));
            }
            double mean = moments[1] / moments[0];
            double square = moments[2] / moments[0];
            assertThat(block.means()[n]).isCloseTo(mean, within(1e-8));
            assertThat(block.variances()[n]).isCloseTo(square - mean * mean, within(1e-8));
            bound += Math.log(moments[0]) - block.shifts()[n] * mean + block.precisions()[n] * square / 2;
        }
        assertThat(learned.bound()).isCloseTo(bound, within(1e-6));
    }

    /** The factor varies in the even samples alone. */
    private static DenseGaussian dense(Block block, double between, double inside) {
        return DenseGaussian.of(
                Matrix.generate(
                        block.size(),
                        block.size(),
                        (i, j) -> (i % 2 == j % 2 ? between : 0) + (i == j && i % 2 == 0 ? inside : 0)),
                block);
    }
}
