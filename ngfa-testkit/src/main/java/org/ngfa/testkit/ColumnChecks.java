package org.ngfa.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;

/**
 * Checks the variational updates of a column prior, on several factors that it learns together. Each block is a whole
 * column, which suits priors that couple their coefficients as well as those that do not.
 */
final class ColumnChecks {
    /** A first, a middle and a last one, for priors under which a factor depends on its neighbours. */
    static final int FACTORS = 3;

    private static final int ROUNDS = 400;

    /** An estimate that is over six standard errors from zero. */
    private static final double LARGE = 1.5;

    private final ColumnPrior prior;
    private final int size;

    /** The states that the updates settle at, and the ELBO there. */
    private record Settled(List<Series> states, List<Block> blocks, double elbo) {}

    ColumnChecks(ColumnPrior prior, int size) {
        this.prior = prior;
        this.size = size;
    }

    /** The ELBO has the slope E[θ] in b, and −E[θ²]/2 in p. */
    void moments() {
        List<Block> best = settled(0, 0, 0, 0).blocks();
        int[] coefficients = {0, 1, size - 1};
        for (int factor = 0; factor < FACTORS; factor++) {
            int k = factor;
            int i = coefficients[k];
            String where = " of coefficient " + i + " under " + MomentChecks.name(prior);
            MomentChecks.agree(
                    MomentChecks.slope(h -> settled(k, i, 0, h).elbo()),
                    best.get(k).means()[i],
                    "The mean" + where);
            MomentChecks.agree(
                    -2 * MomentChecks.slope(h -> settled(k, i, h, 0).elbo()),
                    square(best.get(k), i),
                    "The second moment" + where);
        }
    }

    /** Whether an update sets inclusion probabilities, itself or through the spike. */
    boolean setsInclusions() {
        return Arrays.stream(updated(prior.start(), LARGE).inclusions()).anyMatch(chance -> chance != 0.5);
    }

    /** An inclusion probability ρ rises with the evidence, and E[θ]² ≤ ρ·E[θ²] since θ is 0 otherwise. */
    void inclusions() {
        Settled settled = settled(0, 0, 0, 0);
        String what = "The inclusion probabilities of " + MomentChecks.name(prior) + " may be inverted: ";
        for (Series state : List.of(prior.start(), settled.states().get(0))) {
            double without = updated(state, 0).inclusions()[0];
            // A prior may allow only one sign.
            double with = Math.max(
                    updated(state, LARGE).inclusions()[0],
                    updated(state, -LARGE).inclusions()[0]);
            assertTrue(
                    with >= without - 1e-3,
                    what + "one falls from " + without + " to " + with + " as its effect grows.");
        }
        for (Block block : settled.blocks()) {
            for (int i = 0; i < size; i++) {
                double chance = block.inclusions()[i];
                double mean = block.means()[i];
                assertTrue(
                        chance >= -1e-9 && chance <= 1 + 1e-9,
                        "An inclusion probability of " + MomentChecks.name(prior) + " is " + chance + ".");
                // One squared standard error is allowed, for a spike that is narrow but not a point.
                assertTrue(
                        mean * mean <= chance * square(block, i) + 1 / block.precisions()[i],
                        what + "coefficient " + i + " has the mean " + mean + " and the variance "
                                + block.variances()[i] + ", which it cannot have if it is included with probability "
                                + chance + ".");
            }
        }
    }

    /** A block after one update, in which the data's estimate of the first coefficient is given. */
    private Block updated(Series state, double estimate) {
        Block block = evidence();
        block.shifts()[0] = block.precisions()[0] * estimate;
        prior.update(state, block, new EvenSpike());
        return block;
    }

    /** Updates and learns in turn, after adding to the p and b of one coefficient of one factor. */
    private Settled settled(int factor, int index, double precision, double shift) {
        List<Block> blocks = Stream.generate(this::evidence).limit(FACTORS).toList();
        blocks.get(factor).precisions()[index] += precision;
        blocks.get(factor).shifts()[index] += shift;
        List<EvenSpike> spikes = Stream.generate(EvenSpike::new).limit(FACTORS).toList();
        List<ColumnPrior.Learned> learned = Collections.nCopies(FACTORS, new ColumnPrior.Learned(prior.start(), 0));
        for (int round = 0; round < ROUNDS; round++) {
            List<Series> states =
                    learned.stream().map(ColumnPrior.Learned::state).toList();
            learned = prior.learnAcross(IntStream.range(0, FACTORS)
                    .mapToObj(k -> new ColumnPrior.Column(
                            k, states.get(k), prior.update(states.get(k), blocks.get(k), spikes.get(k))))
                    .toList());
        }
        double elbo = 0;
        for (int k = 0; k < FACTORS; k++) {
            Block block = blocks.get(k);
            elbo += learned.get(k).bound()
                    + spikes.get(k).entropy
                    + IntStream.range(0, size)
                            .mapToDouble(i ->
                                    block.shifts()[i] * block.means()[i] - block.precisions()[i] * square(block, i) / 2)
                            .sum();
        }
        return new Settled(learned.stream().map(ColumnPrior.Learned::state).toList(), blocks, elbo);
    }

    /** Large, small and absent effects, measured with a standard error of about 0.2. */
    private Block evidence() {
        Block block = new Block(0, size);
        Arrays.setAll(block.precisions(), i -> 20 + i % 7);
        Arrays.setAll(block.shifts(), i -> block.precisions()[i] * (i % 3 == 0 ? LARGE : i % 3 == 1 ? 0.4 : -0.1));
        Arrays.fill(block.variances(), 0.5);
        Arrays.fill(block.inclusions(), 0.5);
        return block;
    }

    private static double square(Block block, int i) {
        return block.means()[i] * block.means()[i] + block.variances()[i];
    }

    /** A spike with even prior odds, which keeps the entropy of the inclusions that it last set. */
    private static final class EvenSpike implements Spike {
        private double entropy;

        @Override
        public void include(Block block, double[] logBayesFactors) {
            Arrays.setAll(
                    block.inclusions(),
                    i -> Math.min(Math.max(1 / (1 + Math.exp(-logBayesFactors[i])), 1e-12), 1 - 1e-12));
            entropy = Arrays.stream(block.inclusions())
                    .map(on -> -on * Math.log(on) - (1 - on) * Math.log1p(-on))
                    .sum();
        }
    }
}
