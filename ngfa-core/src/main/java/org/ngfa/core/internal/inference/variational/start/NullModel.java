package org.ngfa.core.internal.inference.variational.start;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.variational.sweep.Precisions;
import org.ngfa.core.internal.inference.variational.sweep.Sweep;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;

/**
 * The fit without factors, in whose residual the starts look for them.
 *
 * @param sweeps enough for the offsets, effects and size factors
 * @param settled the dispersions of very overdispersed counts take longer, until a sweep gains under this for each entry
 * @param mostSweeps a start needs them only roughly
 */
record NullModel(int sweeps, double settled, int mostSweeps) {
    static final NullModel DEFAULT = new NullModel(6, 1e-4, 30);

    /** Its precisions give the residual of each view a variance of about 1. */
    VariationalState of(VariationalProblem problem) {
        VariationalState state = problem.empty(view -> 1);
        if (problem.parts().fixed().count() == 1
                && IntStream.range(0, problem.views()).allMatch(problem.parts()::isGaussian)) {
            return state;
        }
        Sweep sweep = new Sweep(problem);
        double gain = 0;
        for (int step = 0;
                step < sweeps
                        || (step < mostSweeps && gain > settled * problem.data().cells());
                step++) {
            VariationalState next = sweep.apply(state);
            gain = problem.parts().holdsCounts() ? next.elbo() - state.elbo() : 0;
            state = next;
        }
        return sharpened(problem, state, view -> 1);
    }

    /** With the noise precision of each Gaussian view made even and multiplied, as when factors explain a part of it. */
    static VariationalState sharpened(VariationalProblem problem, VariationalState state, IntToDoubleFunction gain) {
        List<Precisions> noise = state.noise();
        return state.withNoise(IntStream.range(0, problem.views())
                .mapToObj(m -> problem.parts().isGaussian(m)
                        ? problem.even(m, noise.get(m).typical() * gain.applyAsDouble(m))
                        : noise.get(m))
                .toList());
    }
}
