package org.ngfa.baselines.internal.common;

/** A run that climbs an objective until that has hardly moved for several iterations in a row. */
public abstract class AscentRun implements FitRun {
    private static final int PATIENCE = 10;

    protected final ViewPasses data;

    /** The change that counts as none. */
    protected final double margin;

    private double objective = Double.NEGATIVE_INFINITY;
    private int quiet;

    /** The tolerance is per entry, so that no change of units can move the rule. */
    protected AscentRun(ViewPasses data, double tolerance) {
        this.data = data;
        margin = tolerance * data.allEntries();
    }

    /** Takes the next objective and hands it back. */
    protected final double reached(double next) {
        quiet = Math.abs(next - objective) < margin ? quiet + 1 : 0;
        objective = next;
        return next;
    }

    /** Starts the count again, after a change that the objective may not show. */
    protected final void disturbPlateau() {
        quiet = 0;
    }

    protected final void syncPlateau(StateFields state) {
        objective = state.sync(objective);
        quiet = state.sync(quiet);
    }

    @Override
    public final boolean isFinished() {
        return quiet >= PATIENCE;
    }

    @Override
    public final double merit() {
        return objective;
    }
}
