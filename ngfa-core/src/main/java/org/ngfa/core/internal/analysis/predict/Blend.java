package org.ngfa.core.internal.analysis.predict;

/**
 * How an entry that was not given is predicted.
 *
 * @param weight the share of the dense remainder in the mean; the factors have the rest
 * @param penalty the remainder's ridge penalty
 * @param widening what the factors' predictive standard deviation is multiplied by
 */
public record Blend(double weight, double penalty, double widening) {
    /** The factors alone, as they are. */
    public static final Blend NONE = new Blend(0, 1, 1);

    /** The blended mean. */
    public double mean(double fromFactors, double fromRemainder) {
        return fromFactors + weight * (fromRemainder - fromFactors);
    }
}
