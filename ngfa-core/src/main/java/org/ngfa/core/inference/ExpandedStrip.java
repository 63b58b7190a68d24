package org.ngfa.core.inference;

/**
 * A {@link Strip} of a view whose likelihood is not Gaussian. A pass with an {@link Expansion} gives these. Besides the
 * usual sums, it has the sums of the likelihood's bound and its derivatives over each line's observed entries.
 */
public interface ExpandedStrip extends Strip {
    /** The sum of the bounds. */
    double bound(int line);

    /** The sum of the weights, for the kinds that have a Gram matrix. */
    double weight(int line);

    /** For a feature, the bound's derivative in its log θ. */
    double slope(int line);

    /** Minus the second derivative. */
    double curvature(int line);

    /** The slope for any of the likelihood's parameters. */
    default double slope(int line, int parameter) {
        return slope(line);
    }

    /** The curvature, likewise. */
    default double curvature(int line, int parameter) {
        return curvature(line);
    }
}
