package org.ngfa.core.internal.inference.variational.ascent;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.variational.sweep.Collapsing;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewFactor;
import org.ngfa.core.internal.model.binding.FixedCount;
import org.ngfa.core.internal.model.binding.InclusionTable;
import org.ngfa.core.prior.Rate;

/**
 * Switches off the pairs, each a factor in one view, and the whole factors without which the ELBO would be higher.
 * Sweeps alone would empty them only slowly.
 */
public final class Pruning {
    /** Sweeps that a fresh pair gets to learn its sparsity and scale before it is judged. */
    public static final int GRACE = 4;

    /** With fewer expected loadings than this, a pair is empty. */
    private static final double EMPTY = 0.01;

    private final VariationalProblem problem;

    private final boolean byElbo;

    /** Prunes the pairs that have no loadings left, and with {@code byElbo} also those that lower the ELBO. */
    public Pruning(VariationalProblem problem, boolean byElbo) {
        this.problem = problem;

        this.byElbo = byElbo;
    }

    /** The result of a sweep without what is pruned from it; empty if everything stays. */
    public Optional<VariationalState> apply(VariationalState posterior) {
        return apply(posterior, GRACE);
    }

    /** Whether every pair would stay, however young. */
    public boolean wouldKeepAll(VariationalState posterior) {
        return apply(posterior, 0).isEmpty();
    }

    private Optional<VariationalState> apply(VariationalState posterior, int grace) {
        boolean[][] stays = new boolean[problem.views()][posterior.factors()];
        boolean[] young = new boolean[posterior.factors()];
        for (int m = 0; m < problem.views(); m++) {
            for (ViewFactor pair : posterior.loadings().get(m).pairs()) {
                boolean spared = !byElbo || pair.age() < grace;
                stays[m][pair.factor()] =
                        pair.inclusions().ones() >= EMPTY && (spared || worth(posterior, m, pair) > 0);
                young[pair.factor()] |= spared;
            }
        }
        double[] worths = worths(posterior);
        VariationalProblem.Pattern pattern = (m, k) -> stays[m][k] && (young[k] || worths[k] > 0);
        long left = IntStream.range(0, problem.views() * posterior.factors())
                .filter(i -> pattern.isOn(i % problem.views(), i / problem.views()))
                .count();
        return left == posterior.pairs() ? Optional.empty() : Optional.of(problem.reshape(posterior, pattern));
    }

    /** For each factor, by how much the ELBO would fall without it, were its useless pairs gone already. */
    public double[] worths(VariationalState posterior) {
        double[] worths = posterior.scoreCosts().stream().map(cost -> -cost).toArray();
        for (int m = 0; m < problem.views(); m++) {
            for (ViewFactor pair : posterior.loadings().get(m).pairs()) {
                worths[pair.factor()] += Math.max(worth(posterior, m, pair), 0);
            }
        }
        return worths;
    }

    /** By how much the ELBO would fall if this pair were switched off and nothing else changed. */
    double worth(VariationalState posterior, int view, ViewFactor pair) {
        double inclusions = problem.parts()
                .rate(posterior.belief(), view, pair.factor())
                .map(rate -> inclusionGain(rate, pair.inclusions(), problem.features(view)))
                .orElse(0.0);
        return pair.fitGain() + pair.ownElbo() - problem.idleElbos().get(view) + inclusions;
    }

    /** E[log p(z)], less that of all zeros. */
    private double inclusionGain(Rate rate, ViewFactor.Inclusions inclusions, int features) {
        Collapsing collapsing = problem.collapsing();
        return InclusionTable.logProbability(
                        rate, collapsing.ones(inclusions), collapsing.zeros(inclusions, features), features)
                - InclusionTable.logProbability(rate, new FixedCount(0), new FixedCount(features), features);
    }
}
