package org.ngfa.core.likelihood;

import java.io.Serializable;

/**
 * The feature that an entry belongs to. Under the identity link a likelihood sees values that are centred and scaled, the
 * <em>model's units</em>, and this class converts between those and the data's. Under the other links the two are the same. Immutable.
 */
public final class EntryFeature implements Serializable {
    private static final long serialVersionUID = 1L;
    private final String name;
    private final double centre;
    private final double multiplier;
    private final double least;
    private final double largest;
    private final double[] parameters;

    /** A feature with no parameters, whose value x is (x − centre) · multiplier in the model's units. */
    public EntryFeature(String name, double centre, double multiplier, double least, double largest) {
        this(name, centre, multiplier, least, largest, new double[0]);
    }

    private EntryFeature(
            String name, double centre, double multiplier, double least, double largest, double[] parameters) {
        this.name = name;
        this.centre = centre;
        this.multiplier = multiplier;
        this.least = least;
        this.largest = largest;
        this.parameters = parameters;
    }

    /** This feature with these values of the likelihood's parameters. */
    public EntryFeature withParameters(double... values) {
        return new EntryFeature(name, centre, multiplier, least, largest, values.clone());
    }

    /** The feature's name. */
    public String name() {
        return name;
    }

    /** Its least value in the data that were fitted, in the data's units. NaN in a model of release 1.1.0 or before. */
    public double least() {
        return least;
    }

    /** Its largest value, likewise. */
    public double largest() {
        return largest;
    }

    /** The present value of one of its {@linkplain EntryLikelihood#startParameters parameters}; 1 if there is no such. */
    public double parameter(int index) {
        return index < parameters.length ? parameters[index] : 1;
    }

    /**
     * A value of the data in the model's units. The entries were converted by just this arithmetic, so an entry that equals a
     * limit in the data also equals the converted limit.
     */
    public double toModel(double value) {
        return (value - centre) * multiplier;
    }

    /** A value of the model in the data's units, up to rounding. */
    public double toData(double value) {
        return centre + value / multiplier;
    }
}
