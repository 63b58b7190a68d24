package org.ngfa.core.internal.model.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;

/** The posterior of a block under a dense Gaussian prior, by N × N inverses. */
record DenseGaussian(Series means, Series variances, double logEvidence, double divergence) {
    static DenseGaussian of(Matrix covariance, Block block) {
        RealMatrix prior = MatrixUtils.createRealMatrix(covariance.toArray());
        RealMatrix widened = prior.multiply(MatrixUtils.createRealDiagonalMatrix(block.precisions()))
                .add(MatrixUtils.createRealIdentityMatrix(block.size()));
        LUDecomposition decomposition = new LUDecomposition(widened);
        RealMatrix posterior = decomposition.getSolver().solve(prior);
        double[] means = posterior.operate(block.shifts());
        double fit = 0;
        double expected = 0;
        for (int n = 0; n < means.length; n++) {
            fit += block.shifts()[n] * means[n];
            expected += block.precisions()[n] * (means[n] * means[n] + posterior.getEntry(n, n));
        }
        double logEvidence = (fit - Math.log(decomposition.getDeterminant())) / 2;
        return new DenseGaussian(
                Series.of(means),
                Series.generate(means.length, n -> posterior.getEntry(n, n)),
                logEvidence,
                fit - expected / 2 - logEvidence);
    }

    /** Noisy looks at these scores, of uneven precision. The data say nothing of the first sample. */
    static Block observe(int samples, IntToDoubleFunction score, Random random) {
        Block block = new Block(0, samples);
        for (int n = 1; n < samples; n++) {
            block.precisions()[n] = 5 + 10 * random.nextDouble();
            block.shifts()[n] = block.precisions()[n] * score.applyAsDouble(n)
                    + Math.sqrt(block.precisions()[n]) * random.nextGaussian();
        }
        return block;
    }

    /** The result of many sweeps with the same likelihood. */
    static ColumnPrior.Learned settle(ColumnPrior prior, Block block) {
        ColumnPrior.Learned learned = new ColumnPrior.Learned(prior.start(), 0);
        for (int sweep = 0; sweep < 60; sweep++) {
            learned = prior.learn(learned.state(), prior.update(learned.state(), block, Spike.NONE));
        }
        return learned;
    }

    void assertMomentsOf(Block block) {
        assertThat(block.means()).containsExactly(means.toArray(), within(1e-6));
        assertThat(block.variances()).containsExactly(variances.toArray(), within(1e-6));
    }
}
