package org.ngfa.core.internal.variational.sweep;

import java.util.Optional;
import java.util.stream.IntStream;

/** Switches off the pairs and factors that do not pay for themselves, which coordinate ascent does only slowly. */
public final class Pruning {
    /** Sweeps that a fresh pair gets to learn its sparsity and scale before it is judged. */
    public static final int GRACE = 4;

    /** With fewer expected loadings than this, a pair is empty. */
    private static final double EMPTY = 0.01;

    private final VariationalProblem problem;
    private final Sweep sweep;
    private final boolean byBound;

    /** Without {@code byBound}, only empty pairs go. */
    public Pruning(VariationalProblem problem, Sweep sweep, boolean byBound) {
        this.problem = problem;
        this.sweep = sweep;
        this.byBound = byBound;
    }

    /** Takes the result of a sweep; empty if everything stays. */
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
                boolean spared = !byBound || pair.age() < grace;
                stays[m][pair.factor()] =
                        pair.counts().ones() >= EMPTY && (spared || sweep.worth(posterior, m, pair) > 0);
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

    /** For each factor, by how much the bound would fall without it, were its useless pairs gone already. */
    public double[] worths(VariationalState posterior) {
        double[] worths = posterior.scoreCosts().stream().map(cost -> -cost).toArray();
        for (int m = 0; m < problem.views(); m++) {
            for (ViewFactor pair : posterior.loadings().get(m).pairs()) {
                worths[pair.factor()] += Math.max(sweep.worth(posterior, m, pair), 0);
            }
        }
        return worths;
    }
}
