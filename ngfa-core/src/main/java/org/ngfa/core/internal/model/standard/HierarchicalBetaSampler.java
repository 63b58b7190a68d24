package org.ngfa.core.internal.model.standard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.prior.Count;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.InclusionCounts;
import org.ngfa.core.prior.Rate;

/**
 * One Gibbs step for the β and α of {@link HierarchicalBeta}, with π integrated out. The table counts s and t, β, η and
 * α are drawn in turn from the joint distribution (6) of Yang and Koeppl (2018). The conditionals of β and α are (20)
 * and (23) with draws in the place of expectations. The memory holds each αₘ, then each log βₖ, then each log(1 − βₖ).
 */
record HierarchicalBetaSampler(HierarchicalBeta prior) {
    InclusionBelief draw(InclusionCounts counts, Series memory, RandomGenerator random) {
        int views = counts.views();
        int factors = counts.factors();
        double[] state = memory.size() > 0 ? memory.toArray() : start(views, factors);
        double[] tablesOfView = new double[views];
        for (int k = 0; k < factors; k++) {
            double ones = prior.priorOnes(counts.truncation());
            double zeros = prior.priorZeros(counts.truncation());
            for (int m = 0; m < views; m++) {
                int on = tables(counts.ones(m, k), state[m] * Math.exp(state[views + k]), random);
                int off = tables(counts.zeros(m, k), state[m] * Math.exp(state[views + factors + k]), random);
                ones += on;
                zeros += off;
                tablesOfView[m] += on + off;
            }
            double logOdds = Draws.logGamma(random, ones) - Draws.logGamma(random, zeros);
            state[views + k] = -softplus(-logOdds);
            state[views + factors + k] = -softplus(logOdds);
        }
        for (int m = 0; m < views; m++) {
            double rate = prior.rate();
            for (int k = 0; k < factors; k++) {
                // −log η for η ~ Beta(α, D), once for each factor.
                rate += softplus(Draws.logGamma(random, counts.features(m)) - Draws.logGamma(random, state[m]));
            }
            state[m] = Draws.gamma(random, prior.shape() + tablesOfView[m], rate);
        }
        return belief(state, views, factors);
    }

    private static double[] start(int views, int factors) {
        double[] state = new double[views + 2 * factors];
        Arrays.setAll(state, i -> i < views ? 1 : Math.log(0.5));
        return state;
    }

    private static InclusionBelief belief(double[] state, int views, int factors) {
        List<List<Rate>> rates = new ArrayList<>();
        for (int m = 0; m < views; m++) {
            double alpha = state[m];
            rates.add(IntStream.rangeClosed(0, factors)
                    .map(k -> views + Math.min(k, factors - 1))
                    .<Rate>mapToObj(at ->
                            new Rate.Beta(Math.log(alpha) + state[at], Math.log(alpha) + state[at + factors], alpha))
                    .toList());
        }
        return new InclusionBelief(rates, 0, Series.of(state));
    }

    /**
     * Draws a table count, s of (4) or t of (5): the number of tables that the guests of a Chinese restaurant take. The
     * first guest takes one, and the guest after i others does so with probability a/(a + i). That only falls, so a
     * geometric jump at the present probability, thinned on arrival, passes over the many who take none.
     */
    static int tables(Count guests, double concentration, RandomGenerator random) {
        long count = Math.round(guests.mean());
        int tables = count > 0 ? 1 : 0;
        for (double seated = 1; seated < count; seated++) {
            double from = seated;
            seated += Math.floor(random.nextExponential() / Math.log1p(concentration / from));
            tables += seated < count && random.nextDouble() * (concentration + seated) < concentration + from ? 1 : 0;
        }
        return tables;
    }

    private static double softplus(double x) {
        return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
    }
}
