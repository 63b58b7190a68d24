package org.ngfa.core.internal.inference.variational.ascent;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.variational.sweep.Sweep;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.model.binding.ModelOnData;

/**
 * Takes an {@link Ascent} one sweep further: it prunes, leaps ahead if the accelerator says so, and sweeps. A sweep that lowers
 * the ELBO after a leap is thrown away. So is one whose expansion of a likelihood overshoots; it is tried again with more caution.
 */
public final class CoordinateAscent {
    private final ModelOnData model;
    private final Sweep sweep;
    private final Pruning pruning;
    private final Accelerator accelerator;
    private final StoppingRule stopping;
    private final boolean canOvershoot;
    private final double tolerance;

    public CoordinateAscent(
            VariationalProblem problem, boolean prunesByElbo, Accelerator accelerator, StoppingRule stopping) {
        this.model = problem.parts();
        this.sweep = new Sweep(problem);
        this.pruning = new Pruning(problem, prunesByElbo);
        this.accelerator = accelerator;
        this.stopping = stopping;
        this.canOvershoot = !IntStream.range(0, problem.views()).allMatch(model::isGaussian);
        this.tolerance = stopping.tolerance() * problem.data().cells();
    }

    /**
     * The change of the ELBO below which a sweep counts as quiet. The data are scaled, so it does not depend on their
     * units.
     */
    public double tolerance() {
        return tolerance;
    }

    public Pruning pruning() {
        return pruning;
    }

    public boolean hasSettled(Ascent ascent) {
        return stopping.hasSettled(ascent);
    }

    public Ascent step(Ascent ascent) {
        VariationalState current = ascent.posterior();
        if (!ascent.swept()) {
            return new Ascent(sweep.apply(current), Extrapolation.NONE, 0, 0, 0, true);
        }
        Optional<VariationalState> pruned = ascent.overshoots() > 0 ? Optional.empty() : pruning.apply(current);
        VariationalState kept = pruned.orElse(current);
        Optional<Accelerator.Leap> leap = accelerator.leap(model, ascent, kept);
        Sweep.Result result = sweep.run(leap.map(Accelerator.Leap::to).orElse(kept), ascent.overshoots());
        double gain = result.posterior().elbo() - current.elbo();
        if (leap.isPresent() && gain < 0) {
            return new Ascent(current, Extrapolation.NONE, 0, 0, ascent.quiet(), true);
        }
        if (canOvershoot && gain < -tolerance) {
            return new Ascent(current, Extrapolation.NONE, 0, ascent.overshoots() + 1, ascent.quiet(), true);
        }
        return new Ascent(
                result.posterior(),
                accelerator.remember(model, leap.map(Accelerator.Leap::from).orElse(kept), result),
                ascent.streak() + 1,
                0,
                quietSweeps(ascent, result.posterior(), pruned.isEmpty()),
                true);
    }

    /**
     * The number of quiet sweeps in a row, this one included. No sweep counts while some pair is too young to be
     * pruned, unless nothing moves any more and all pairs would stay.
     */
    private int quietSweeps(Ascent before, VariationalState next, boolean samePairs) {
        double change = Math.abs(next.elbo() - before.elbo());
        if (change < stopping.silent() * tolerance && pruning.wouldKeepAll(next)) {
            return stopping.quietSweeps();
        }
        return change < tolerance && samePairs && next.youngest() > Pruning.GRACE ? before.quiet() + 1 : 0;
    }
}
