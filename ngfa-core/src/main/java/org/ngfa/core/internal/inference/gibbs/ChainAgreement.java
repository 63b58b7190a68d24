package org.ngfa.core.internal.inference.gibbs;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Series;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;

/**
 * How far the chains agree on each factor: further columns of {@code factors.csv}.
 *
 * @param cosines the least cosine between two chains' means of scores × loadings; 0 if a chain lacks the factor,
 *     and NaN if there is one chain
 * @param rhats split R-hat of the factor's size; NaN if the draws are too few
 */
record ChainAgreement(Series cosines, Series rhats) {
    private static final double LEAST_COSINE = 0.9;

    long agreed() {
        return IntStream.range(0, cosines.size()).filter(this::agrees).count();
    }

    Attributes asAttributes() {
        List<String> verdicts = IntStream.range(0, cosines.size())
                .mapToObj(k -> Double.isNaN(cosines.get(k)) ? "NA" : agrees(k) ? "yes" : "no")
                .toList();
        return Attributes.NONE.with(
                IndexedAttributes.BY_FACTOR,
                Attributes.NONE
                        .with("chain_cosine", cosines)
                        .with("rhat", rhats)
                        .with("chains_agree", verdicts));
    }

    private boolean agrees(int factor) {
        return cosines.get(factor) >= LEAST_COSINE;
    }
}
