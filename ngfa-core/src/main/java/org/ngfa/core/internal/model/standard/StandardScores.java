package org.ngfa.core.internal.model.standard;

import java.util.List;
import java.util.random.RandomGenerator;
import org.ngfa.core.Annotations;
import org.ngfa.core.Series;
import org.ngfa.core.likelihood.Elementwise;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.Coefficient;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.ScorePrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.numerics.Draws;

/**
 * The prior f ~ N(0, 1) on each score, as in equation (2) of Yang and Koeppl (2018). It has no state, and its one sum
 * is the divergence of the scores from it.
 */
public final class StandardScores implements ScorePrior, ColumnPrior {
    @Override
    public ColumnPrior forSamples(List<String> samples, Annotations annotations) {
        return this;
    }

    @Override
    public Series start() {
        return Series.of();
    }

    /** Updates each score's variance σ = 1/(1 + p) (18) and mean σ·b (19). */
    @Override
    public Series update(Series state, Block block, Spike spike) {
        double divergence = 0;
        for (int i = 0; i < block.size(); i++) {
            double variance = 1 / (1 + block.precisions()[i]);
            double mean = variance * block.shifts()[i];
            block.means()[i] = mean;
            block.variances()[i] = variance;
            divergence += (mean * mean + variance - 1) / 2;
        }
        double[] logs = block.variances().clone();
        Elementwise.log(logs, logs.length);
        for (double log : logs) {
            divergence -= log / 2;
        }
        return Series.of(divergence);
    }

    @Override
    public Learned learn(Series state, Series sums) {
        return new Learned(state, -sums.get(0));
    }

    @Override
    public double draw(Series state, Coefficient score, RandomGenerator random) {
        return Draws.gaussian(random, 1 + score.precision(), score.shift());
    }

    @Override
    public boolean isStandardNormal() {
        return true;
    }
}
