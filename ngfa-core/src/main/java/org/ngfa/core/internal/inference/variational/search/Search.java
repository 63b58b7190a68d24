package org.ngfa.core.internal.inference.variational.search;

import java.util.List;

/**
 * The search over factors: its moves, when they are tried, and how a trial is judged. A trial usually gets at most 40
 * sweeps.
 *
 * @param moves the kinds of move. They take turns, each until it fails, and the search ends when all have failed
 *     in a row.
 * @param coarse early moves are first tried once a sweep gains less than this many tolerances, since polishing a fit that
 *     still lacks factors is wasted
 * @param finer the same after a failure, when the missing factors are weak and need a cleaner residual
 * @param mostTrialSweeps the ceiling on the sweeps of one trial; a move that pays has as a rule done so long before
 * @param horizon a trial is given up once its last gain, kept up for this many sweeps, would not make good its deficit
 * @param margin a gain below this many nats is within the error of the collapsed counts, and not worth a move
 * @param mostDrift a trial must also beat what its sweeps might have gained anyway. That allowance is capped at this many nats,
 *     or a narrow view's gain would be lost in the tolerance of a wide one.
 */
public record Search(
        List<SearchStep> moves,
        double coarse,
        double finer,
        int mostTrialSweeps,
        int horizon,
        double margin,
        double mostDrift) {
    public static Search of(List<SearchStep> moves) {
        return new Search(moves, 50, 10, 40, 10, 0.1, 5);
    }

    /** Whether the move whose turn it is can be tried already, while a sweep still gains this many tolerances. */
    public boolean isDue(SearchStage stage, double gain) {
        return !isOver(stage) && moves.get(turn(stage)).early() && gain < (stage.growing() ? coarse : finer);
    }

    /** The place of the move whose turn it is. A checkpoint of release 1.1.0 may have been written under a longer list. */
    int turn(SearchStage stage) {
        return stage.turn() % moves.size();
    }

    public boolean isOver(SearchStage stage) {
        return stage.failures() >= moves.size();
    }
}
