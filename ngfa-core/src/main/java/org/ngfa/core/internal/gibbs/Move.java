package org.ngfa.core.internal.gibbs;

import java.util.List;
import java.util.random.RandomGenerator;

/** A random change of a chain's state that leaves the posterior unchanged. It keeps nothing between calls. */
@FunctionalInterface
interface Move {
    void apply(State state, RandomGenerator random);

    /** One step of the sampler: every move once, in two passes over the data. */
    static Move step(Target target) {
        List<Move> moves = List.of(
                new InclusionMove(target.model().inclusion()),
                new LoadingMove(target),
                new ScoreMove(target),
                new ScaleMove(target.model().slab()),
                new ShearMove(target.model().slab(), target.model().offsets()));
        return (state, random) -> moves.forEach(move -> move.apply(state, random));
    }
}
