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
 * @param sweeps the fewest sweeps, which are enough for the offsets, effects and size factors
 * @param settled the gain of a sweep, for each entry, below which counts are fitted; their dispersions can take longer
 * @param mostSweeps the ceiling on the sweeps, since a start needs the dispersions only roughly
 */
record NullModel(int sweeps, double settled, int mostSweeps) {
    static final NullModel DEFAULT = new NullModel(6, 1e-4, 30);

    /** Fits the model without factors. Its precisions give the residual of each view a variance of about 1. */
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

    /**
     * The posterior with less noise, as when factors explain a part of it: each Gaussian view gets one precision for
     * all entries, its typical one times the view's gain.
     */
    static VariationalState sharpened(VariationalProblem problem, VariationalState state, IntToDoubleFunction gain) {
        List<Precisions> noise = state.noise();
        return state.withNoise(IntStream.range(0, problem.views())
                .mapToObj(m -> problem.parts().isGaussian(m)
                        ? problem.even(m, noise.get(m).typical() * gain.applyAsDouble(m))
                        : noise.get(m))
                .toList());
    }
}
