package org.ngfa.experiments.internal.study;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ngfa.experiments.internal.plan.Cell;
import org.ngfa.experiments.internal.plan.Plan;
import org.ngfa.experiments.internal.run.CellName;
import org.ngfa.experiments.internal.run.CellTrial;
import org.ngfa.experiments.internal.run.Json;

/** Runs single cells of one study. Several threads may use it at once. */
public final class CellWorker {
    private final Plan plan;
    private final int threadsPerFit;
    private final Map<CellName, Cell> cells;

    CellWorker(Plan plan, int threadsPerFit) {
        this.plan = plan;
        this.threadsPerFit = threadsPerFit;
        this.cells = plan.cells().stream().collect(Collectors.toMap(CellName::of, Function.identity()));
    }

    /** Takes a cell's text from {@link CellExecutor#execute}, and returns its result. A failure is a result too. */
    public String run(String cell) {
        Cell found = cells.get(Json.read(cell, CellName.class));
        if (found == null) {
            throw new IllegalArgumentException("The study has no cell " + cell + ".");
        }
        return Json.write(CellTrial.run(plan, found, threadsPerFit));
    }
}
