package org.ngfa.core.prior;

import java.util.List;
import org.ngfa.core.Series;

/**
 * The result of updating an {@link InclusionPrior}: for each view and factor, how probable it now finds a loading that
 * is not zero.
 *
 * @param rates for each view, a rate for each factor in use and then one for the unused factors
 * @param divergence the Kullback-Leibler divergence of the prior's own parameters from their prior; 0 if it has none
 * @param memory numbers that the engine stores, in checkpoints too, and hands to the next call
 */
public record InclusionBelief(List<List<Rate>> rates, double divergence, Series memory) {
    /** Copies the lists. */
    public InclusionBelief {
        rates = rates.stream().map(List::copyOf).toList();
    }
}
