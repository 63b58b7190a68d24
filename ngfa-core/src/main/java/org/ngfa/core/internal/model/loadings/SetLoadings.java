package org.ngfa.core.internal.model.loadings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.ngfa.core.Attributes;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.prior.SlabPrior;

/**
 * Spike and slab with two rates of inclusion: one for the members of the set that the factor has taken on, and one for all
 * other features. A pathway's members often move together, so the share of them that load upwards is learned too. All
 * three have beta priors. No set is as likely beforehand as all sets together.
 */
record SetLoadings(SetsInView sets, SlabPrior slab) implements ColumnPrior {
    /** The rate outside a set is Beta(this, 1). The two other priors are uniform. */
    static final double OUTSIDE_ONES = 0.5;

    // After the slab's two numbers, the state has the set or −1, and how many loadings are included: within the set,
    // within it and positive, and outside it.
    private static final int SET = 2;
    private static final int INSIDE = 3;
    private static final int POSITIVE = 4;
    private static final int OUTSIDE = 5;

    // The sums are the slab's, INSIDE and POSITIVE, the inclusions' entropy, and the gains of the set and of each set.
    private static final int ENTROPY = 5;
    private static final int OWN_GAIN = 6;
    private static final int GAINS = 7;

    @Override
    public Series start() {
        double half = sets.features() / 2.0;
        return Series.of(half, half, -1, 0, 0, half);
    }

    /** A factor that starts on a set includes most members and hardly anything else, so that noise cannot drown it. */
    @Override
    public List<Seed> seeds() {
        return IntStream.range(0, sets.count())
                .mapToObj(s -> {
                    int size = sets.members(s).length;
                    return new Seed(
                            Arrays.stream(sets.members(s)).boxed().toList(),
                            Series.of(size, size / 4.0, s, 0.8 * size, 0.4 * size, 1));
                })
                .toList();
    }

    /** A set's gain is the log evidence of its members at a raised rate, less that at the rate outside. */
    @Override
    public Series update(Series state, Block block, Spike spike) {
        int[] members = sets.members((int) state.get(SET));
        double insideOdds = expectedLogOdds(1 + state.get(INSIDE), 1 + members.length - state.get(INSIDE));
        double outsideOdds = expectedLogOdds(
                OUTSIDE_ONES + state.get(OUTSIDE), 1 + sets.features() - members.length - state.get(OUTSIDE));
        double outside = outsideRate(state);
        double inside = Math.max((1 + state.get(INSIDE)) / (2 + members.length), outside);
        double logUp = Gamma.digamma(1 + state.get(POSITIVE)) - Gamma.digamma(2 + state.get(INSIDE));
        double logDown = logUp - expectedLogOdds(1 + state.get(POSITIVE), 1 + state.get(INSIDE) - state.get(POSITIVE));
        SlabBlock included = new SlabBlock(block, slab, state, false);
        double[] sums = new double[GAINS + sets.count()];
        for (int i = 0; i < block.size(); i++) {
            int feature = block.from() + i;
            boolean member = Arrays.binarySearch(members, feature) >= 0;
            double evidence = included.logBayesFactors()[i];
            double positive = member ? included.tilt(i, logUp, logDown) : 0;
            double logOdds = included.logBayesFactors()[i] + (member ? insideOdds : outsideOdds);
            double small = Math.exp(-Math.abs(logOdds));
            block.inclusions()[i] = (logOdds > 0 ? 1 : small) / (1 + small);
            sums[ENTROPY] += Math.log1p(small) + Math.abs(logOdds) * small / (1 + small);
            if (member) {
                sums[INSIDE] += block.inclusions()[i];
                sums[POSITIVE] += positive * block.inclusions()[i];
                sums[OWN_GAIN] += gain(
                        evidence, inside * Math.exp(included.logBayesFactors()[i] - evidence), 1 - inside, outside);
            }
            int[] owners = sets.setsOf(feature);
            double gain = owners.length == 0 ? 0 : gain(evidence, raised(outside), 1 - raised(outside), outside);
            for (int set : owners) {
                sums[GAINS + set] += gain;
            }
        }
        included.mix(sums);
        return Series.of(sums);
    }

    /** The bound is that of the set which the update used. The next update uses the set that now gains most. */
    @Override
    public Learned learn(Series state, Series sums) {
        int set = (int) state.get(SET);
        int size = sets.members(set).length;
        double inside = sums.get(INSIDE);
        double positive = sums.get(POSITIVE);
        double outside = Math.max(sums.get(0) - inside, 0);
        double bound = SlabBlock.bound(slab, sums)
                + sums.get(ENTROPY)
                + Beta.logBeta(OUTSIDE_ONES + outside, 1 + sets.features() - size - outside)
                + Math.log(OUTSIDE_ONES)
                + Beta.logBeta(1 + positive, 1 + inside - positive)
                + (set < 0 ? 0 : Beta.logBeta(1 + inside, 1 + size - inside) - Math.log(sets.count()));
        int best = best(set, sums);
        if (best != set) {
            int newSize = sets.members(best).length;
            inside = raised(outsideRate(state)) * newSize;
            positive = inside / 2;
            outside = best < 0 ? sums.get(0) : outside * (sets.features() - newSize) / (sets.features() - size);
        }
        return new Learned(Series.of(sums.get(0), sums.get(1), best, inside, positive, outside), bound);
    }

    @Override
    public Attributes describe(List<Series> states, Series multipliers) {
        return sets.describe(
                states.stream().mapToInt(state -> (int) state.get(SET)).toArray());
    }

    private int best(int present, Series sums) {
        int best = -1;
        double most = 0;
        for (int set = 0; set < sets.count(); set++) {
            double gain = Math.max(sums.get(GAINS + set), set == present ? sums.get(OWN_GAIN) : 0);
            // The cost of choosing this set, and about that of learning its rate.
            double net = gain > most ? gain - Math.log(sets.count() * Math.sqrt(sets.members(set).length)) : 0;
            if (net > most) {
                best = set;
                most = net;
            }
        }
        return best;
    }

    private double outsideRate(Series state) {
        int others = sets.features() - sets.members((int) state.get(SET)).length;
        return (OUTSIDE_ONES + state.get(OUTSIDE)) / (OUTSIDE_ONES + 1 + others);
    }

    /** The rate at which a set is tried: it brings in half of the members that would be left out. */
    private static double raised(double rate) {
        return (1 + rate) / 2;
    }

    /** One feature's log evidence under these weights of slab and spike, less that at the rate {@code otherwise}. */
    private static double gain(double logBayesFactor, double slab, double spike, double otherwise) {
        double factor = Math.exp(Math.min(logBayesFactor, 50));
        return Math.log((spike + slab * factor) / (1 - otherwise + otherwise * factor));
    }

    private static double expectedLogOdds(double ones, double zeros) {
        return Gamma.digamma(ones) - Gamma.digamma(zeros);
    }
}
