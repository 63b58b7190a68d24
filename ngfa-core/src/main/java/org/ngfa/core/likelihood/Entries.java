package org.ngfa.core.likelihood;

/**
 * Entries of a view, each with a Gaussian belief about its η. The caller fills in the first five arrays, and an
 * {@link EntryLikelihood} the others, in their first {@link #size} places. Missing entries hold 0 and are ignored.
 */
public final class Entries {
    private final double[] values;
    private final double[] means;
    private final double[] variances;
    private final double[] parameters;
    private final double[] logParameters;
    private final double[] bounds;
    private final double[] gradients;
    private final double[] weights;
    private final double[] slopes;
    private final double[] curvatures;
    private int size;
    private boolean wantsParameter;

    /** Room for this many entries, all in use. */
    public Entries(int capacity) {
        values = new double[capacity];
        means = new double[capacity];
        variances = new double[capacity];
        parameters = new double[capacity];
        logParameters = new double[capacity];
        bounds = new double[capacity];
        gradients = new double[capacity];
        weights = new double[capacity];
        slopes = new double[capacity];
        curvatures = new double[capacity];
        size = capacity;
    }

    /** For the caller: how many entries are in use, and whether it wants the slopes and curvatures. */
    public void use(int count, boolean withParameter) {
        size = count;
        wantsParameter = withParameter;
    }

    /** How many entries are in use. */
    public int size() {
        return size;
    }

    /** Whether the slopes and curvatures are wanted. If not, their arrays are free for scratch work. */
    public boolean wantsParameter() {
        return wantsParameter;
    }

    /** y. */
    public double[] values() {
        return values;
    }

    /** E[η]. */
    public double[] means() {
        return means;
    }

    /** Var[η]. */
    public double[] variances() {
        return variances;
    }

    /** θ of the entry's feature; 1 if the likelihood has none. */
    public double[] parameters() {
        return parameters;
    }

    /** log θ. */
    public double[] logParameters() {
        return logParameters;
    }

    /** E[log p(y | η)] or a lower bound on it that is exact at variance 0, less the normaliser. */
    public double[] bounds() {
        return bounds;
    }

    /** The bound's derivative in E[η]. */
    public double[] gradients() {
        return gradients;
    }

    /** −2 times its derivative in Var[η]; not negative. */
    public double[] weights() {
        return weights;
    }

    /** Its derivative in log θ. */
    public double[] slopes() {
        return slopes;
    }

    /** Minus its second derivative in log θ, roughly. */
    public double[] curvatures() {
        return curvatures;
    }
}
