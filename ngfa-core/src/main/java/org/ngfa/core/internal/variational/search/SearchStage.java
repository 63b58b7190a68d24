package org.ngfa.core.internal.variational.search;

/**
 * Where the search stands between rounds. A kind of move that has failed seldom succeeds one move later, so each round
 * begins with the kind that last succeeded.
 *
 * @param growing whether new factors are still being added without waiting for the sweeps to settle
 * @param kind the kind of move to try first
 */
public record SearchStage(boolean growing, int kind) {
    public static final SearchStage FIRST = new SearchStage(true, 0);
    public static final SearchStage GROWN = new SearchStage(false, 0);
}
