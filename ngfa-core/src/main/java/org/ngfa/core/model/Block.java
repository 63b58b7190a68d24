package org.ngfa.core.model;

/**
 * A run of consecutive loadings or scores of one factor, through which an engine and a {@link ColumnPrior} exchange
 * numbers. The engine says what the data tell of each coefficient θ when all else is held, as the likelihood exp(b·θ −
 * p·θ²/2). The prior writes back the posterior's moments.
 *
 * <p>The arrays are indexed from 0. They are shared with the engine, which fills them before it calls the prior and
 * reads them afterwards.
 */
public final class Block {
    private final int from;
    private final double[] precisions;
    private final double[] shifts;
    private final double[] means;
    private final double[] variances;
    private final double[] inclusions;

    /** A block of zeros for the features or samples from {@code from} on. */
    public Block(int from, int size) {
        this.from = from;
        this.precisions = new double[size];
        this.shifts = new double[size];
        this.means = new double[size];
        this.variances = new double[size];
        this.inclusions = new double[size];
    }

    /** The kept feature, or the sample, of the first coefficient. */
    public int from() {
        return from;
    }

    /** The number of coefficients. */
    public int size() {
        return means.length;
    }

    /** p, the precision that the data lend; 0 where they say nothing. */
    public double[] precisions() {
        return precisions;
    }

    /** b, which is p times the data's own estimate. */
    public double[] shifts() {
        return shifts;
    }

    /** E[θ]: the present values before an update, the new ones after it. */
    public double[] means() {
        return means;
    }

    /** Var[θ], likewise. */
    public double[] variances() {
        return variances;
    }

    /** The probability that a loading is not zero, likewise. Unused for scores. */
    public double[] inclusions() {
        return inclusions;
    }
}
