package org.ngfa.core.prior;

/**
 * The input of an {@link InclusionPrior}: for each view and factor, how many loadings are zero and how many are not.
 * Factors 0 to {@code factors() − 1} are in use. The index {@code factors()} stands for each of the
 * {@code truncation() − factors()} unused factors, whose loadings are all zero.
 */
public interface InclusionCounts {
    /** The number of views, M. */
    int views();

    /** The number of features of a view, D. */
    int features(int view);

    /** The number of factors in use, which may change from call to call. */
    int factors();

    /** The number of factors in the model, K, which stays the same throughout a fit. */
    int truncation();

    /** The number of loadings that are not zero. */
    Count ones(int view, int factor);

    /** The number of loadings that are zero. */
    Count zeros(int view, int factor);

    /** A number that stays with a factor in use when others come, go or change places. A prior's memory should go by it. */
    default int identity(int factor) {
        return factor;
    }
}
