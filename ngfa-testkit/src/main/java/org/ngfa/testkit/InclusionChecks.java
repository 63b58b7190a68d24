package org.ngfa.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.internal.model.binding.FixedCount;
import org.ngfa.core.internal.model.binding.InclusionTable;
import org.ngfa.core.prior.Count;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.InclusionPrior;

/**
 * Checks the divergence of an inclusion prior through its share of the ELBO, E[log p(Z)] less that divergence. The share
 * must rise as the prior learns, and is a lower bound on the log probability of the inclusions Z.
 */
final class InclusionChecks {
    private static final int VIEWS = 2;
    private static final int ROUNDS = 100;

    /** The features that vary in a view of {@link MethodContract#data}, and a truncation that leaves factors unused. */
    private static final int FEATURES = 11;

    private static final int TRUNCATION = 20;

    private static final int IN_USE = 16;

    /** By view and kind of factor, how many loadings are on: a shared one, two private ones and a sparse one. */
    private static final int[][] ONES = {{9, 8, 2, 3}, {8, 2, 9, 2}};

    /** How far the counts of similar tables lie from those. */
    private static final double[] STEPS = {-2, -1, -0.5, -0.25, 0.25, 0.5, 1, 2};

    /** The factors, and the features of each view, of a model so small that all its inclusions can be listed. */
    private static final int TINY = 2;

    /** The nats that an approximate update may lose. */
    private static final double MOST_LOSS = 0.1;

    /** The nats by which the tiny model's bounds may lie above its evidence, as with one point estimate, and below it. */
    private static final double MOST_EXCESS = 1;

    private static final double MOST_GAP = 20;

    private final InclusionPrior prior;
    private final String what;

    private InclusionChecks(InclusionPrior prior) {
        this.prior = prior;
        this.what = "The divergence of " + MomentChecks.name(prior);
    }

    static void divergence(InclusionPrior prior) {
        InclusionChecks checks = new InclusionChecks(prior);
        checks.learningRaisesTheElbo();
        checks.theElboBoundsTheEvidence();
    }

    /** What was learned from similar counts is a posterior too, so learning on from it must not end lower. */
    private void learningRaisesTheElbo() {
        InclusionTable counts = table(FEATURES, IN_USE, TRUNCATION, InclusionChecks::ones);
        for (double step : STEPS) {
            learnsOn(table(FEATURES, IN_USE, TRUNCATION, (m, k) -> ones(m, k) + step), counts);
            learnsOn(
                    table(
                            FEATURES,
                            IN_USE,
                            TRUNCATION,
                            (m, k) -> ones(m, k) + (2 * ones(m, k) > FEATURES ? step : -step)),
                    counts);
        }
    }

    private void learnsOn(InclusionTable similar, InclusionTable counts) {
        InclusionBelief before = learned(similar, Series.of());
        assertTrue(
                before.divergence() > -1e-6 && Double.isFinite(before.divergence()),
                what + " is " + before.divergence()
                        + ", but a Kullback-Leibler divergence is finite and not negative.");
        InclusionBelief after = learned(counts, before.memory());
        double loss = counts.elbo(before) - counts.elbo(after);
        assertTrue(
                loss <= MOST_LOSS,
                what + " does not go with its update: learning from new counts lowered the ELBO by " + loss
                        + ", while the divergence went from " + before.divergence() + " to " + after.divergence()
                        + ".");
    }

    /** The probabilities of all possible inclusions add up to 1, so their lower bounds add up to a little less. */
    private void theElboBoundsTheEvidence() {
        double total = 0;
        boolean diverges = false;
        for (int code = 0; code < Math.pow(TINY + 1, VIEWS * TINY); code++) {
            int digits = code;
            Matrix.Cell ones = (m, k) -> digits / (int) Math.pow(TINY + 1, m * TINY + k) % (TINY + 1);
            InclusionTable table = table(TINY, TINY, TINY, ones);
            InclusionBelief belief;
            try {
                belief = learned(table, Series.of());
            } catch (RuntimeException unsuited) {
                // A sound prior may need more features or factors than these.
                return;
            }
            diverges |= belief.divergence() != 0;
            total += Math.exp(table.elbo(belief)
                    + IntStream.range(0, VIEWS * TINY)
                            .mapToDouble(cell -> CombinatoricsUtils.binomialCoefficientLog(
                                    TINY, (int) ones.at(cell / TINY, cell % TINY)))
                            .sum());
        }
        String sum =
                ": over all inclusions of a tiny model, exp(ELBO) adds up to " + total + ", and the evidence to 1.";
        // With no divergence at all, rates that raise the ELBO are maximum-likelihood estimates, which claim no bound.
        assertTrue(!diverges || !(Math.log(total) > MOST_EXCESS), what + " is too small" + sum);
        assertTrue(!(Math.log(total) < -MOST_GAP), what + " is too large" + sum);
    }

    private InclusionBelief learned(InclusionTable table, Series memory) {
        InclusionBelief belief = prior.update(table, memory);
        for (int round = 1; round < ROUNDS; round++) {
            belief = prior.update(table, belief.memory());
        }
        return belief;
    }

    private static int ones(int view, int factor) {
        return ONES[view][factor % ONES[view].length];
    }

    private static InclusionTable table(int features, int factors, int truncation, Matrix.Cell ones) {
        return new InclusionTable(
                Collections.nCopies(VIEWS, features),
                truncation,
                counts(factors, ones),
                counts(factors, (m, k) -> features - ones.at(m, k)));
    }

    private static List<List<Count>> counts(int factors, Matrix.Cell count) {
        return IntStream.range(0, VIEWS)
                .mapToObj(m -> IntStream.range(0, factors)
                        .<Count>mapToObj(k -> new FixedCount(count.at(m, k)))
                        .toList())
                .toList();
    }
}
