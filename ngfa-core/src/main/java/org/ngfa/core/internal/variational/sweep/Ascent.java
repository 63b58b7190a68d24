package org.ngfa.core.internal.variational.sweep;

/**
 * Where a run of sweeps stands.
 *
 * @param posterior the result of the last sweep that was kept, or the start
 * @param earlier what is extrapolated from, of the posterior before it
 * @param run how many sweeps in a row have raised the bound; below 0, how many in a row were thrown away for overshooting
 * @param quiet how many sweeps in a row have hardly changed it
 * @param swept whether the posterior's bound and sums come from a sweep
 */
public record Ascent(VariationalState posterior, Extrapolation earlier, int run, int quiet, boolean swept) {
    public static final int QUIET_SWEEPS = 3;

    /** How often a sweep that overshoots is tried again, with ever more caution. */
    static final int MOST_RETRIES = 3;

    public static Ascent from(VariationalState start) {
        return new Ascent(start, Extrapolation.NONE, 0, 0, false);
    }

    public double bound() {
        return posterior.bound();
    }

    public boolean hasSettled() {
        return quiet >= QUIET_SWEEPS;
    }

    /** Whether even the most cautious sweep lowered the bound. The run has then settled without reaching an optimum. */
    public boolean hasStalled() {
        return -run > MOST_RETRIES;
    }
}
