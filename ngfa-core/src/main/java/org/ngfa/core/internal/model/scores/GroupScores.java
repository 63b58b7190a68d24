package org.ngfa.core.internal.model.scores;

import java.util.List;
import org.ngfa.core.Attributes;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.prior.GammaPrecision;
import org.ngfa.core.prior.PrecisionPrior;

/**
 * A score is its group's mean, μ ~ N(0, τ²), plus a deviation e ~ N(0, σ²). Each group has its own σ², which is 0 if the
 * factor is absent from it. Means and deviations have a joint posterior; 1/τ² and each 1/σ² have a gamma prior.
 */
final class GroupScores extends CoupledScores {
    /** The gamma prior is worth this many values of variance 1. */
    static final double PSEUDO_COUNT = 2;

    /** The prior probability that a factor does not vary within a group. */
    static final double ABSENT = 0.2;

    private static final PrecisionPrior PRECISION = new GammaPrecision(PSEUDO_COUNT / 2, PSEUDO_COUNT / 2);
    private static final int STEPS = 2;

    /** The state is τ², and for each group its σ² were the factor present, and the moments of a new score. */
    private static final int PER_GROUP = 3;

    private final Grouping grouping;

    GroupScores(Grouping grouping) {
        this.grouping = grouping;
    }

    @Override
    public Series start() {
        return Series.generate(1 + PER_GROUP * grouping.levels().size(), i -> i % PER_GROUP == 2 ? 0 : 1);
    }

    @Override
    Learned infer(Series state, Block block) {
        double[] next = state.toArray();
        int groups = grouping.levels().size();
        double between = state.get(0);
        double evidence = 0;
        double squares = 0;
        for (int g = 0; g < groups; g++) {
            int at = 1 + PER_GROUP * g;
            int[] members = grouping.members().get(g);
            GroupPosterior present = new GroupPosterior(block, members, between, state.get(at));
            for (int step = 0; step < STEPS; step++) {
                present = new GroupPosterior(block, members, between, present.betterVariance());
            }
            GroupPosterior absent = new GroupPosterior(block, members, between, 0);
            double ifPresent = present.evidence
                    + Math.log(1 - ABSENT)
                    + integrated(present.informed, present.meanSquares + present.variances, present.within);
            double ifAbsent = absent.evidence + Math.log(ABSENT);
            GroupPosterior chosen = ifPresent >= ifAbsent ? present : absent;
            chosen.write(block, members);
            evidence += Math.max(ifPresent, ifAbsent);
            squares += chosen.mean * chosen.mean + chosen.meanVariance;
            next[at] = present.within;
            next[at + 1] = chosen.mean;
            next[at + 2] = chosen.meanVariance + chosen.within;
        }
        next[0] = (squares + PSEUDO_COUNT) / (groups + PSEUDO_COUNT);
        return new Learned(Series.of(next), evidence + integrated(groups, squares, between));
    }

    @Override
    public Attributes describe(List<Series> states, Series multipliers) {
        int groups = grouping.levels().size();
        Matrix.Cell mean =
                (k, g) -> g == groups ? 0 : multipliers.get(k) * states.get(k).get(2 + PER_GROUP * g);
        Matrix.Cell variance = (k, g) -> g == groups
                ? 1
                : Math.pow(multipliers.get(k), 2) * states.get(k).get(3 + PER_GROUP * g);
        Attributes table = Attributes.NONE
                .with("mean", Matrix.generate(states.size(), groups + 1, mean))
                .with("variance", Matrix.generate(states.size(), groups + 1, variance));
        return grouping.addedTo(Attributes.NONE.with("table", Attributes.NONE.with("by-factor", table)));
    }

    /** What the bound gains when the variance of some values is not fixed, but integrated over its prior. */
    private static double integrated(double count, double squares, double fixed) {
        return PRECISION.logEvidence(count, squares) + (count * Math.log(fixed) + squares / fixed) / 2;
    }

    /** The exact posterior of one group's mean and deviations, given both variances. */
    private static final class GroupPosterior {
        final double within;
        final double mean;
        final double meanVariance;
        final double evidence;

        /** The deviations that the data say something about: their number, Σ E[e]² and Σ Var[e]. */
        int informed;

        double meanSquares;
        double variances;

        GroupPosterior(Block block, int[] members, double between, double within) {
            this.within = within;
            double precision = 1 / between;
            double shift = 0;
            double fit = 0;
            LogProduct widening = new LogProduct();
            for (int n : members) {
                double spread = 1 + within * block.precisions()[n];
                double b = block.shifts()[n] / spread;
                precision += block.precisions()[n] / spread;
                shift += b;
                fit += within * b * block.shifts()[n];
                widening.multiply(spread);
            }
            meanVariance = 1 / precision;
            mean = shift / precision;
            evidence = (fit + shift * mean - widening.log() - Math.log(precision * between)) / 2;
            for (int n : members) {
                double p = block.precisions()[n];
                if (p > 0) {
                    double gain = within / (1 + within * p);
                    double deviation = gain * (block.shifts()[n] - p * mean);
                    informed++;
                    meanSquares += deviation * deviation;
                    variances += gain + gain * gain * p * p * meanVariance;
                }
            }
        }

        /** MacKay's step, which has the fixed point of EM and reaches it far sooner. */
        double betterVariance() {
            return (meanSquares + PSEUDO_COUNT) / (informed - variances / within + PSEUDO_COUNT);
        }

        void write(Block block, int[] members) {
            for (int n : members) {
                double shrink = 1 / (1 + within * block.precisions()[n]);
                block.means()[n] = shrink * (mean + within * block.shifts()[n]);
                block.variances()[n] = shrink * (within + shrink * meanVariance);
            }
        }
    }
}
