package org.ngfa.baselines;

/** A stopping rule: the objective has hardly moved for several iterations in a row. */
final class Plateau {
    private static final int PATIENCE = 10;

    private final double margin;
    private double objective = Double.NEGATIVE_INFINITY;
    private int quiet;

    /** The tolerance is per cell, so that no change of units can move the rule. */
    Plateau(double tolerance, double cells) {
        margin = tolerance * cells;
    }

    /** Takes the next objective and hands it back. */
    double note(double next) {
        quiet = Math.abs(next - objective) < margin ? quiet + 1 : 0;
        objective = next;
        return next;
    }

    /** Starts the count again, after a change that the objective may not show. */
    void disturb() {
        quiet = 0;
    }

    /** The change that counts as none. */
    double margin() {
        return margin;
    }

    boolean isReached() {
        return quiet >= PATIENCE;
    }

    double objective() {
        return objective;
    }

    void pass(Tape tape) {
        objective = tape.pass(objective);
        quiet = tape.pass(quiet);
    }
}
