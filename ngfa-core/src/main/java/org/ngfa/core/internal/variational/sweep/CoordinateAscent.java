package org.ngfa.core.internal.variational.sweep;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.internal.model.BoundModel;

/**
 * Takes an {@link Ascent} one sweep further. Plain sweeps crawl along the bound's valleys, so the posterior is
 * {@linkplain Extrapolation extrapolated} with Nesterov's weights. A sweep that lowers the bound that way is thrown away.
 * So is one whose expansion of a likelihood overshoots; it is tried again with more caution.
 */
public final class CoordinateAscent {
    /** After a change below this share of the tolerance, the next sweeps cannot gather enough speed to pass it. */
    private static final double SILENT = 0.05;

    private final boolean canOvershoot;
    private final BoundModel model;
    private final Sweep sweep;
    private final Pruning pruning;
    private final boolean extrapolate;
    private final double tolerance;

    public CoordinateAscent(
            VariationalProblem problem, boolean prunesByBound, boolean extrapolate, double tolerancePerValue) {
        this.model = problem.bound();
        this.sweep = new Sweep(problem);
        this.pruning = new Pruning(problem, sweep, prunesByBound);
        this.extrapolate = extrapolate;
        this.canOvershoot = !IntStream.range(0, problem.views()).allMatch(problem.bound()::isGaussian);
        this.tolerance = tolerancePerValue * problem.data().cells();
    }

    /** The change of the bound below which a sweep is quiet. The data are scaled, so no change of units moves it. */
    public double tolerance() {
        return tolerance;
    }

    public Pruning pruning() {
        return pruning;
    }

    public Ascent step(Ascent ascent) {
        VariationalState current = ascent.posterior();
        if (!ascent.swept()) {
            return new Ascent(sweep.apply(current), Extrapolation.NONE, 0, 0, true);
        }
        Optional<VariationalState> pruned = ascent.run() < 0 ? Optional.empty() : pruning.apply(current);
        VariationalState kept = pruned.orElse(current);
        boolean leaps = extrapolate && ascent.run() > 0 && kept.factors() == current.factors();
        VariationalState start = leaps ? ascent.earlier().shear().applyTo(model, kept) : kept;
        double step = ascent.run() / (ascent.run() + 3.0);
        Sweep.Result result =
                sweep.run(leaps ? ascent.earlier().through(start, step) : start, Math.max(-ascent.run(), 0));
        VariationalState next = result.posterior();
        double gain = next.bound() - current.bound();
        if (leaps && gain < 0) {
            return new Ascent(current, Extrapolation.NONE, 0, ascent.quiet(), true);
        }
        if (canOvershoot && gain < -tolerance) {
            int failures = Math.max(-ascent.run(), 0) + 1;
            return new Ascent(
                    current,
                    Extrapolation.NONE,
                    -failures,
                    failures > Ascent.MOST_RETRIES ? Ascent.QUIET_SWEEPS : ascent.quiet(),
                    true);
        }
        return new Ascent(
                next,
                Extrapolation.from(model, start, result.shear()),
                Math.max(ascent.run(), 0) + 1,
                quietSweeps(ascent, next, pruned.isEmpty()),
                true);
    }

    /** Young pairs must wait to be judged, unless nothing moves any more and they would all stay. */
    private int quietSweeps(Ascent before, VariationalState next, boolean samePairs) {
        double change = Math.abs(next.bound() - before.bound());
        if (change < SILENT * tolerance && pruning.wouldKeepAll(next)) {
            return Ascent.QUIET_SWEEPS;
        }
        return change < tolerance && samePairs && next.youngest() > Pruning.GRACE ? before.quiet() + 1 : 0;
    }
}
