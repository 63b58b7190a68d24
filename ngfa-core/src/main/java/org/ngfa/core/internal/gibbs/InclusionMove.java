package org.ngfa.core.internal.gibbs;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.internal.model.CountTable;
import org.ngfa.core.internal.model.FixedCount;
import org.ngfa.core.prior.Count;
import org.ngfa.core.prior.InclusionPrior;

/** Draws the inclusion prior's own parameters, such as β and α, given the counts. */
record InclusionMove(InclusionPrior prior) implements Move {
    @Override
    public void apply(State state, RandomGenerator random) {
        CountTable counts = new CountTable(
                state.views.stream().map(ViewState::features).toList(),
                state.factors,
                state.views.stream()
                        .map(view -> counts(state, k -> view.support(k).length))
                        .toList(),
                state.views.stream()
                        .map(view -> counts(state, k -> view.features() - view.support(k).length))
                        .toList());
        state.belief = prior.draw(counts, state.belief.memory(), random);
    }

    private static List<Count> counts(State state, IntUnaryOperator count) {
        return IntStream.range(0, state.factors)
                .<Count>mapToObj(k -> new FixedCount(count.applyAsInt(k)))
                .toList();
    }
}
