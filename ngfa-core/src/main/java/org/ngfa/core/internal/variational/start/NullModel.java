package org.ngfa.core.internal.variational.start;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ngfa.core.internal.variational.sweep.Precisions;
import org.ngfa.core.internal.variational.sweep.Sweep;
import org.ngfa.core.internal.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.variational.sweep.VariationalState;

/** The fit without factors, in whose residual the starts look for them. */
final class NullModel {
    private static final int SWEEPS = 8;

    private NullModel() {}

    /** Its noise precisions give the residual of each view a variance of 1. */
    static VariationalState of(VariationalProblem problem) {
        VariationalState state = problem.empty(view -> 1);
        if (problem.bound().fixed().count() == 1) {
            return state;
        }
        Sweep sweep = new Sweep(problem);
        for (int step = 0; step < SWEEPS; step++) {
            state = sweep.apply(state);
        }
        List<Precisions> noise = state.noise();
        return state.withNoise(problem.empty(view -> noise.get(view).typical()).noise());
    }

    /** The null model with the noise precision of each view multiplied, as when factors explain a part of it. */
    static VariationalState sharpened(VariationalProblem problem, VariationalState state, IntToDoubleFunction gain) {
        return state.withNoise(problem.empty(view -> state.noise().get(view).typical() * gain.applyAsDouble(view))
                .noise());
    }
}
