package org.ngfa.baselines.internal.common;

/** A stopping rule: the objective has hardly moved for several iterations in a row. */
public final class PlateauRule {
    private static final int PATIENCE = 10;

    private final double margin;
    private double objective = Double.NEGATIVE_INFINITY;
    private int quiet;

    /** The tolerance is per entry, so that no change of units can move the rule. */
    public PlateauRule(double tolerance, double entries) {
        margin = tolerance * entries;
    }

    /** Takes the next objective and hands it back. */
    public double note(double next) {
        quiet = Math.abs(next - objective) < margin ? quiet + 1 : 0;
        objective = next;
        return next;
    }

    /** Starts the count again, after a change that the objective may not show. */
    public void disturb() {
        quiet = 0;
    }

    /** The change that counts as none. */
    public double margin() {
        return margin;
    }

    public boolean isReached() {
        return quiet >= PATIENCE;
    }

    public double objective() {
        return objective;
    }

    public void sync(StateFields state) {
        objective = state.sync(objective);
        quiet = state.sync(quiet);
    }
}
