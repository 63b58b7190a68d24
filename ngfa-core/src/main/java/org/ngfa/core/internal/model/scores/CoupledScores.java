package org.ngfa.core.internal.model.scores;

import java.util.Arrays;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;

/** A prior that sees all of a factor's scores at once. It therefore learns as it updates, and its sums are the result. */
abstract class CoupledScores implements ColumnPrior {
    /**
     * Writes the posterior moments into the block.
     *
     * @return the new state, and the log evidence of the block's likelihood or a lower bound on it
     */
    abstract Learned infer(Series state, Block block);

    /** −KL(q ‖ p) is the log evidence less the expected log likelihood. */
    @Override
    public final Series update(Series state, Block block, Spike spike) {
        Learned learned = infer(state, block);
        double bound = learned.bound();
        for (int n = 0; n < block.size(); n++) {
            double mean = block.means()[n];
            bound -= block.shifts()[n] * mean - block.precisions()[n] * (mean * mean + block.variances()[n]) / 2;
        }
        double[] sums = Arrays.copyOf(learned.state().toArray(), learned.state().size() + 1);
        sums[sums.length - 1] = bound;
        return Series.of(sums);
    }

    @Override
    public final Learned learn(Series state, Series sums) {
        return new Learned(Series.generate(sums.size() - 1, sums::get), sums.get(sums.size() - 1));
    }
}
