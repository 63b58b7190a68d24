package org.ngfa.core.internal.inference.variational.search;

/**
 * Where the {@link Search} stands between rounds.
 *
 * @param growing whether nothing has failed yet
 * @param turn the place of the present kind of move in their order
 * @param failures how many kinds have failed since the last success
 */
public record SearchStage(boolean growing, int turn, int failures) {
    public static final SearchStage FIRST = new SearchStage(true, 0, 0);

    SearchStage succeeded() {
        return new SearchStage(growing, turn, 0);
    }

    SearchStage failed(int kinds) {
        return new SearchStage(false, (turn + 1) % kinds, failures + 1);
    }
}
