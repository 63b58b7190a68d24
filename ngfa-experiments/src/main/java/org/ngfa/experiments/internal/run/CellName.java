package org.ngfa.experiments.internal.run;

import org.ngfa.experiments.internal.plan.Cell;

/** Says which cell of a study is meant. */
public record CellName(String dataset, String method, int repeat) {
    /** The name of this cell. */
    public static CellName of(Cell cell) {
        return new CellName(cell.data().name(), cell.method().label(), cell.repeat());
    }
}
