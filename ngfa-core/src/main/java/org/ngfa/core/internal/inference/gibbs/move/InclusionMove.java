package org.ngfa.core.internal.inference.gibbs.move;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.internal.model.binding.FixedCount;
import org.ngfa.core.internal.model.binding.InclusionTable;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.prior.Count;

/** Draws the inclusion prior's own parameters, such as β and α, given the counts of the views that it governs. */
record InclusionMove(ModelOnData model) implements GibbsMove {
    @Override
    public void apply(ChainState state, RandomGenerator random) {
        List<ViewState> views =
                Arrays.stream(model.spikedViews()).mapToObj(state.views::get).toList();
        if (views.isEmpty()) {
            return;
        }
        InclusionTable counts = new InclusionTable(
                views.stream().map(ViewState::features).toList(),
                state.factors,
                views.stream()
                        .map(view -> counts(state, k -> view.support(k).length))
                        .toList(),
                views.stream()
                        .map(view -> counts(state, k -> view.features() - view.support(k).length))
                        .toList());
        state.belief = model.model().inclusion().draw(counts, state.belief.memory(), random);
    }

    private static List<Count> counts(ChainState state, IntUnaryOperator count) {
        return IntStream.range(0, state.factors)
                .<Count>mapToObj(k -> new FixedCount(count.applyAsInt(k)))
                .toList();
    }
}
