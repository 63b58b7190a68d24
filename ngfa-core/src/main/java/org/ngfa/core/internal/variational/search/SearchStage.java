package org.ngfa.core.internal.variational.search;

/**
 * Where the search stands between rounds. The kinds of move take turns, each until it fails, and the search ends when
 * all have failed in a row.
 *
 * @param growing whether nothing has failed yet
 * @param turn the place of the present kind of move in their order
 * @param failures how many kinds have failed since the last success
 */
public record SearchStage(boolean growing, int turn, int failures) {
    public static final SearchStage FIRST = new SearchStage(true, 0, 0);

    /** Factors are added once a sweep gains less than this many tolerances: at first, and after a failure. */
    private static final double COARSE = 50;

    private static final double FINER = 10;

    /** The kinds of move in their order, which checkpoints rely on. */
    enum Kind {
        FROM_EACH_VIEW,
        FROM_EACH_WEIGHTED_VIEW,
        FROM_ALL_VIEWS,
        FROM_SEEDS,
        FURTHER_VIEWS,
        MERGE,
        DELETE,
        UNMIX,
        SPLIT
    }

    /**
     * Whether the moves can be tried already, while a sweep still gains this many tolerances. New factors can, since
     * they must survive pruning. Any other move would be credited with what the sweeps of its trial gain anyway.
     */
    public boolean isDueAt(double gain) {
        return kind().compareTo(Kind.FURTHER_VIEWS) < 0 && gain < (growing ? COARSE : FINER);
    }

    public boolean isOver() {
        return failures >= Kind.values().length;
    }

    Kind kind() {
        return Kind.values()[turn];
    }

    SearchStage succeeded() {
        return new SearchStage(growing, turn, 0);
    }

    SearchStage failed() {
        return new SearchStage(false, (turn + 1) % Kind.values().length, failures + 1);
    }
}
