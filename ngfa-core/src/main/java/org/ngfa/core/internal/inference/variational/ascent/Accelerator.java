package org.ngfa.core.internal.inference.variational.ascent;

import java.util.Optional;
import org.ngfa.core.internal.inference.variational.sweep.Sweep;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.model.binding.ModelOnData;

/**
 * The step of a recipe that speeds up the sweeps, by moving the posterior ahead between two of them. If the sweep from
 * there lowers the ELBO, it is thrown away.
 */
public interface Accelerator {
    /** Plain sweeps. */
    Accelerator NONE = new Accelerator() {};

    /**
     * A step between two sweeps.
     *
     * @param from the posterior that the next leap will take its direction from
     * @param to the posterior to sweep from
     */
    record Leap(VariationalState from, VariationalState to) {}

    /** The leap from an ascent's posterior, once that is {@code pruned}; empty if there is to be none. */
    default Optional<Leap> leap(ModelOnData model, Ascent ascent, VariationalState pruned) {
        return Optional.empty();
    }

    /** What to keep, for the next leap, of a sweep and the posterior that it began at. */
    default Extrapolation remember(ModelOnData model, VariationalState from, Sweep.Result sweep) {
        return Extrapolation.NONE;
    }
}
