package org.ngfa.baselines.internal.common;

/** A run that climbs an objective until it reaches a plateau. */
public abstract class AscentRun implements FitRun {
    protected final ViewPasses data;
    protected final PlateauRule plateau;

    protected AscentRun(ViewPasses data, double tolerance) {
        this.data = data;
        plateau = new PlateauRule(tolerance, data.allEntries());
    }

    @Override
    public final boolean isFinished() {
        return plateau.isReached();
    }

    @Override
    public final double merit() {
        return plateau.objective();
    }
}
