package org.ngfa.core.internal.inference.variational.search;

import java.util.random.RandomGenerator;
import org.ngfa.core.internal.inference.variational.ascent.Pruning;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;

/**
 * What the moves of one round of search share: the posterior that they would change, and the new factors that have
 * already been tried on it.
 */
public final class SearchRound {
    final VariationalProblem problem;
    final VariationalState posterior;
    final RandomGenerator random;
    final Additions additions;
    private final Pruning pruning;

    SearchRound(VariationalProblem problem, VariationalState posterior, Pruning pruning, RandomGenerator random) {
        this.problem = problem;
        this.posterior = posterior;
        this.pruning = pruning;
        this.random = random;
        this.additions = new Additions(Additions.Tuning.DEFAULT, problem, posterior, random);
    }

    Merges merges() {
        return new Merges(
                Merges.Tuning.DEFAULT, problem, posterior, new FactorLikeness(posterior), pruning.worths(posterior));
    }
}
