package org.ngfa.core.internal.model.entries;

/** {@link Entries} in single precision, for a likelihood of at most one parameter. */
public final class SingleEntries {
    public final float[] values;
    public final float[] means;
    public final float[] variances;
    public final float[] parameters;
    public final float[] logParameters;
    public final float[] bounds;
    public final float[] gradients;
    public final float[] weights;
    public final float[] slopes;
    public final float[] curvatures;

    /** Room for this many entries. */
    public SingleEntries(int capacity) {
        values = new float[capacity];
        means = new float[capacity];
        variances = new float[capacity];
        parameters = new float[capacity];
        logParameters = new float[capacity];
        bounds = new float[capacity];
        gradients = new float[capacity];
        weights = new float[capacity];
        slopes = new float[capacity];
        curvatures = new float[capacity];
    }
}
