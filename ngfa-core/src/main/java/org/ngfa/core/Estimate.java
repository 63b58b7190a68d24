package org.ngfa.core;

/**
 * A matrix of scores or loadings with its uncertainty, as a posterior mean and a variance for each entry. A method that
 * gives only point estimates sets the variances to 0.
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
