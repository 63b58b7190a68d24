package org.ngfa.core;

/**
 * Posterior means and variances, entry by entry. A point estimate has variances of 0.
 *
 * @param mean a row for each sample or feature, a column for each factor
 * @param variance of the same shape
 */
public record Estimate(Matrix mean, Matrix variance) {
    /** Checks that the shapes agree. */
    public Estimate {
        if (mean.rows() != variance.rows() || mean.columns() != variance.columns()) {
            throw new IllegalArgumentException("The means and variances differ in shape.");
        }
    }
}
