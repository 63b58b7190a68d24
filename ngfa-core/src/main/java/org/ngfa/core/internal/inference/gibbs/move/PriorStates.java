package org.ngfa.core.internal.inference.gibbs.move;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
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

    /** Factors are drawn in order. */
    void redraw(int factor, ColumnPrior prior, Series values, RandomGenerator random) {
        if (factor == states.size()) {
            states.add(prior.start());
        }
        states.set(factor, prior.drawState(states.get(factor), values, random));
    }

    void write(StateWriter out) {
        out.list(states, state -> out.array(state.toArray()));
    }

    void read(StateReader in) {
        states.addAll(in.list(() -> Series.of(in.array())));
    }
}
