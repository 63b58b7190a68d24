package org.ngfa.core.internal.inference.gibbs.move;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;

/** A column prior's state for each factor of a chain. A factor gets its first when it is first drawn. */
final class PriorStates {
    private final List<Series> states = new ArrayList<>();

    Series get(int factor) {
        return states.get(factor);
    }

    void redraw(int factors, ColumnPrior prior, IntFunction<Series> values, RandomGenerator random) {
        List<ColumnPrior.Column> columns = IntStream.range(0, factors)
                .mapToObj(k ->
                        new ColumnPrior.Column(k, k < states.size() ? states.get(k) : prior.start(), values.apply(k)))
                .toList();
        states.clear();
        states.addAll(prior.drawAcross(columns, random));
    }

    void write(StateWriter out) {
        out.list(states, state -> out.array(state.toArray()));
    }

    void read(StateReader in) {
        states.addAll(in.list(() -> Series.of(in.array())));
    }
}
