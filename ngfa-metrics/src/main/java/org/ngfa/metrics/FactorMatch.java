package org.ngfa.metrics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.FactorMatching;
import org.ngfa.core.numerics.Vectors;

/**
 * A one-to-one pairing of recovered factors with true ones. It is the pairing in which the absolute correlations of the
 * loadings have the largest sum.
 */
public final class FactorMatch {
    private final Matrix truth;
    private final Matrix found;
    private final double[][] correlations;
    private final int[] partners;

    private FactorMatch(Matrix truth, Matrix found) {
        this.truth = truth;
        this.found = found;
        this.correlations = FactorMatching.correlations(truth, found);
        this.partners = FactorMatching.bestOfEitherSign(correlations);
    }

    /** Matches the factors of two sets of loadings of the same features. */
    public static FactorMatch of(Matrix truth, Matrix found) {
        return new FactorMatch(truth, found);
    }

    /**
     * The recovered loadings in the order and with the signs of the true factors, then the factors that have no
     * partner. A true factor without a partner gets a column of zeros.
     */
    public Matrix aligned() {
        int[] spare =
                Vectors.where(found.columns(), j -> Arrays.stream(partners).noneMatch(partner -> partner == j));
        return Matrix.generate(
                found.rows(),
                partners.length + spare.length,
                (d, k) -> k < partners.length ? partnerLoading(d, k) : found.get(d, spare[k - partners.length]));
    }

    /** The share of the recovered non-zero loadings that are non-zero in the true partner; 0 if there are none. */
    public double supportPrecision() {
        long claimed = nonZero(found);
        return claimed == 0 ? 0 : (double) hits() / claimed;
    }

    /** The share of the true non-zero loadings that are non-zero in the recovered partner. */
    public double supportRecall() {
        return (double) hits() / nonZero(truth);
    }

    private long hits() {
        return IntStream.range(0, truth.columns())
                .flatMap(k ->
                        IntStream.range(0, truth.rows()).filter(d -> truth.get(d, k) != 0 && partnerLoading(d, k) != 0))
                .count();
    }

    private double partnerLoading(int feature, int factor) {
        int partner = partners[factor];
        if (partner == FactorMatching.NONE) {
            return 0;
        }
        double loading = found.get(feature, partner);
        return correlations[factor][partner] < 0 ? 0 - loading : loading;
    }

    private static long nonZero(Matrix matrix) {
        return Arrays.stream(matrix.toArray()).mapToLong(Loadings::nonZero).sum();
    }
}
