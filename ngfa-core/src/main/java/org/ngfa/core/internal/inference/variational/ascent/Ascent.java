package org.ngfa.core.internal.inference.variational.ascent;

import org.ngfa.core.internal.inference.variational.sweep.VariationalState;

/**
 * Where a run of sweeps stands.
 *
 * @param posterior the result of the last sweep that was kept, or the start
 * @param earlier what the accelerator remembers of the posterior before it
 * @param streak how many sweeps in a row have raised the ELBO
 * @param overshoots how many sweeps in a row were thrown away because they lowered it
 * @param quiet how many sweeps in a row have hardly changed it
 * @param swept whether the posterior's ELBO and sums come from a sweep
 */
public record Ascent(
        VariationalState posterior, Extrapolation earlier, int streak, int overshoots, int quiet, boolean swept) {
    public static Ascent from(VariationalState start) {
        return new Ascent(start, Extrapolation.NONE, 0, 0, 0, false);
    }

    public double elbo() {
        return posterior.elbo();
    }
}
