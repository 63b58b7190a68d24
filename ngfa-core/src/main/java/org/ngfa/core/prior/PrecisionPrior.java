package org.ngfa.core.prior;

import java.util.random.RandomGenerator;
import org.ngfa.core.InputException;

/**
 * A prior p(λ) on the precision, or inverse variance, that some zero-mean Gaussian values share. Slab and noise priors
 * are of this kind.
 *
 * <p>Each method is given the number of values, {@code count}, which may be fractional or 0, and the sum of their
 * squares, {@code squares}. It answers for the posterior, which is proportional to λ^(count/2) · exp(−λ·squares/2) ·
 * p(λ).
 */
public interface PrecisionPrior {
    /** The logarithm of the integral of that expression over λ; 0 for no values. */
    double logEvidence(double count, double squares);

    /** The posterior mean of λ. By default it is found as the ratio of two evidences. */
    default double mean(double count, double squares) {
        return Math.exp(logEvidence(count + 2, squares) - logEvidence(count, squares));
    }

    /** The posterior mean of log λ. By default it is found as twice the slope of the log evidence in the count. */
    default double meanLog(double count, double squares) {
        double step = 1e-5 * (1 + count);
        return (4 * logEvidence(count + step, squares)
                        - logEvidence(count + 2 * step, squares)
                        - 3 * logEvidence(count, squares))
                / step;
    }

    /** A draw of λ from the posterior. A prior without it leaves {@link Engine#GIBBS} out of its {@link PriorType}. */
    default double draw(double count, double squares, RandomGenerator random) {
        throw new InputException("The prior " + getClass().getName() + " cannot be sampled. Use cvi or mean-field.");
    }
}
