package org.ngfa.core.inference;

import org.ngfa.core.Series;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * A request that a pass approximate a view's {@link EntryLikelihood} by a Gaussian one around the present fit. The pass
 * does so one tile of entries at a time, so nothing as large as the view is stored. Its strips are then
 * {@link ExpandedStrip}s.
 *
 * @param kind which sums are wanted
 * @param likelihood the view's
 * @param scores with a row for each sample
 * @param loadings with a row for each feature, and a column for each of those of the scores; η is their product
 * @param parameters the likelihood's θ for each feature, then its second for each, and so on; empty if it has none
 * @param seed for {@link Kind#DRAWN}
 */
public record Expansion(
        Kind kind, EntryLikelihood likelihood, Operand scores, Operand loadings, Series parameters, long seed) {
    /**
     * The choice of sums that the strips hold. For the last three, the pass's operand must be the scores or the
     * loadings of the expansion.
     */
    public enum Kind {
        /** The bound, and its derivatives in the parameter. */
        BOUND,
        /** As products, Σ weight · gradient · row for any operand. */
        GRADIENT,
        /** As products, the number and then the sum of the values above 0 in each of {@link #BINS} narrow bins. */
        HISTOGRAM,
        /**
         * As {@link #EXACT}, at a cost that is linear in the columns. The rows of most leverage under the operand's
         * weights are summed exactly. For the others a Gram matrix has its own diagonal, but the correlations that they
         * have under those weights. An ascent has the same fixed points.
         */
        APPROXIMATE,
        /** The sums of Gaussian values x with weights w, whose −½ E[Σ w (x − η)²] is the bound to second order. */
        EXACT,
        /** As {@link #EXACT}, for the Gaussian that is exact given auxiliary variables, which are drawn. */
        DRAWN
    }

    /** The bins of a histogram. Whole numbers up to 32 have one each, and larger values 16 to an octave. */
    public static final int BINS = 512;
}
