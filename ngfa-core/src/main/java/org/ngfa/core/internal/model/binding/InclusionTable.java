package org.ngfa.core.internal.model.binding;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.ngfa.core.prior.Count;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.InclusionCounts;
import org.ngfa.core.prior.Rate;

/**
 * The counts of all views and factors.
 *
 * @param sizes each view's number of features
 * @param truncation K
 * @param onesByView for each view, a count for each factor in use
 * @param zerosByView likewise
 * @param identities the lasting number of each factor
 */
public record InclusionTable(
        List<Integer> sizes,
        int truncation,
        List<List<Count>> onesByView,
        List<List<Count>> zerosByView,
        IntUnaryOperator identities)
        implements InclusionCounts {
    /** For factors that never change places. */
    public InclusionTable(
            List<Integer> sizes, int truncation, List<List<Count>> onesByView, List<List<Count>> zerosByView) {
        this(sizes, truncation, onesByView, zerosByView, factor -> factor);
    }

    @Override
    public int identity(int factor) {
        return identities.applyAsInt(factor);
    }

    @Override
    public int views() {
        return sizes.size();
    }

    @Override
    public int features(int view) {
        return sizes.get(view);
    }

    @Override
    public int factors() {
        return onesByView.get(0).size();
    }

    @Override
    public Count ones(int view, int factor) {
        return factor == factors() ? new FixedCount(0) : onesByView.get(view).get(factor);
    }

    @Override
    public Count zeros(int view, int factor) {
        return factor == factors()
                ? new FixedCount(features(view))
                : zerosByView.get(view).get(factor);
    }

    /** E[log p(z)] for the loadings of one view and factor, with π integrated out. */
    public static double logProbability(Rate rate, Count ones, Count zeros, int features) {
        if (rate instanceof Rate.Beta beta) {
            return ones.logRising(beta.logOnes())
                    + zeros.logRising(beta.logZeros())
                    - new FixedCount(features).logRising(Math.log(beta.concentration()));
        }
        double probability = ((Rate.Fixed) rate).probability();
        return ones.mean() * Math.log(probability) + zeros.mean() * Math.log1p(-probability);
    }

    /** E[log p(Z)] less the divergence of the prior's own parameters: the inclusion prior's share of the bound. */
    public double elbo(InclusionBelief belief) {
        double sum = -belief.divergence();
        for (int m = 0; m < views(); m++) {
            for (int k = 0; k <= factors(); k++) {
                int copies = k < factors() ? 1 : truncation - factors();
                sum += copies * logProbability(belief.rates().get(m).get(k), ones(m, k), zeros(m, k), features(m));
            }
        }
        return sum;
    }
}
