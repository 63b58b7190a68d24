package org.ngfa.core.internal.inference.tile;

/** The two directions of a view. A <em>line</em> is one sample or one feature. */
public enum Axis {
    SAMPLES,
    FEATURES;

    /** The axis that a pass along this one sums over. */
    public Axis other() {
        return this == SAMPLES ? FEATURES : SAMPLES;
    }
}
