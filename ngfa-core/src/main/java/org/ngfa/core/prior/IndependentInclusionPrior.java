package org.ngfa.core.prior;

import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.Series;

/** An inclusion prior under which every view and factor has its own π, and nothing is learned across them. */
@FunctionalInterface
public interface IndependentInclusionPrior extends InclusionPrior {
    /** The distribution of π in a view of this many features, in a model of this many factors. */
    Rate rate(int features, int truncation);

    @Override
    default InclusionBelief update(InclusionCounts counts, Series memory) {
        List<List<Rate>> rates = IntStream.range(0, counts.views())
                .mapToObj(view ->
                        Collections.nCopies(counts.factors() + 1, rate(counts.features(view), counts.truncation())))
                .toList();
        return new InclusionBelief(rates, 0, memory);
    }

    @Override
    default InclusionBelief draw(InclusionCounts counts, Series memory, RandomGenerator random) {
        return update(counts, memory);
    }
}
