package org.ngfa.experiments.internal.study;

import java.util.List;
import java.util.function.BiConsumer;

/** Runs the cells of a study somewhere. Work and results are plain text, so they can go to other machines. */
@FunctionalInterface
public interface CellExecutor {
    /**
     * Runs every cell, in any order, and returns when all have been handed to {@code finished}.
     *
     * @param study the text from which {@link Studies#worker} makes a worker; its data files must be at the same paths
     * @param cells the texts that {@link CellWorker#run} takes
     * @param finished takes a cell's text and the worker's result as soon as that is known, from any thread
     */
    void execute(String study, List<String> cells, BiConsumer<String, String> finished);
}
