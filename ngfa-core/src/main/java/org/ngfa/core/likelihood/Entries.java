package org.ngfa.core.likelihood;

import java.util.ArrayList;
import java.util.List;

/**
 * A batch of a view's entries, through which an engine and an {@link EntryLikelihood} exchange numbers. For each entry
 * the engine gives the value, the mean and variance of its linear predictor η, and its feature's parameter. The
 * likelihood fills in the bound on the log likelihood and its derivatives.
 *
 * <p>Only the first {@link #size} places of each array are in use. A missing entry holds 0 and is ignored, unless the
 * likelihood {@linkplain EntryLikelihood#readsMissing reads missing values}.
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

    /** The slopes and then the curvatures of each parameter, made when first asked for. */
    private final List<double[]> derivatives = new ArrayList<>();

    private List<EntryFeature> features = List.of();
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

        size = capacity;
    }

    /** For the caller: how many entries are in use, and whether it wants the slopes and curvatures. */
    public void use(int count, boolean withParameter) {
        size = count;
        wantsParameter = withParameter;
    }

    /** For the caller: entry i belongs to the feature at i modulo the length of this list. */
    public void belongTo(List<EntryFeature> inTurn) {
        features = inTurn;
    }

    /** The feature of an entry, with its units and all its parameters. */
    public EntryFeature feature(int entry) {
        if (features.isEmpty()) {
            throw new IllegalStateException("The caller has not said which features these entries belong to.");
        }
        return features.get(entry % features.size());
    }

    /** An entry's value in the data's units, up to rounding. */
    public double inDataUnits(int entry) {
        return feature(entry).toData(values[entry]);
    }

    /** How many entries are in use. */
    public int size() {
        return size;
    }

    /** Whether the slopes and curvatures are wanted. If not, their arrays are free for scratch work. */
    public boolean wantsParameter() {
        return wantsParameter;
    }

    /** y, in the model's units: under the identity link it is centred and scaled. */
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

    /** The first parameter θ of the entry's feature; 1 if the likelihood has none. */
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
        return slopes(0);
    }

    /** The same for any of the parameters. */
    public double[] slopes(int parameter) {
        return derivative(2 * parameter);
    }

    /** Minus its second derivative in log θ, roughly. */
    public double[] curvatures() {
        return curvatures(0);
    }

    /** The same for any of the parameters. */
    public double[] curvatures(int parameter) {
        return derivative(2 * parameter + 1);
    }

    private double[] derivative(int index) {
        while (derivatives.size() <= index) {
            derivatives.add(new double[values.length]);
        }
        return derivatives.get(index);
    }
}
