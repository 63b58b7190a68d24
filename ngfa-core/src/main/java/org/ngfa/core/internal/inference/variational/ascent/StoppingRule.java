package org.ngfa.core.internal.inference.variational.ascent;

/**
 * The rule that ends a run of sweeps. Usually that takes three quiet sweeps in a row, or one that changes the ELBO by
 * less than a twentieth of the tolerance. A sweep that overshoots is tried again up to three times.
 *
 * @param tolerance the change of the ELBO, for each observed entry, below which a sweep is quiet
 * @param mostSweeps the ceiling on the sweeps of a restart, trials included
 * @param quietSweeps how many quiet sweeps in a row end the run. One is not enough, since momentum may just have been lost.
 * @param silent a change below this share of the tolerance ends it at once, as the next sweeps cannot gather enough speed
 * @param retries how often a sweep that overshoots is tried again. By the third, its steps are a sixteenth as long.
 */
public record StoppingRule(double tolerance, int mostSweeps, int quietSweeps, double silent, int retries) {
    /** The tolerance unless the user sets another. */
    public static final double USUAL_TOLERANCE = 5e-6;

    public static StoppingRule of(double tolerance, int mostSweeps) {
        return new StoppingRule(tolerance, mostSweeps, 3, 0.05, 3);
    }

    /** Whether further sweeps would bring nothing. */
    public boolean hasSettled(Ascent ascent) {
        return ascent.quiet() >= quietSweeps || hasStalled(ascent);
    }

    /** Whether even the most cautious sweep lowered the ELBO. The run has then settled without reaching an optimum. */
    public boolean hasStalled(Ascent ascent) {
        return ascent.overshoots() > retries;
    }
}
