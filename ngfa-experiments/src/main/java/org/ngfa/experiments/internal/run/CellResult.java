package org.ngfa.experiments.internal.run;

import java.util.List;
import java.util.Map;
import org.ngfa.experiments.plugin.Figure;

/**
 * What one cell gave.
 *
 * @param asked the metrics that were asked for
 * @param values those of them that are defined for this cell
 * @param failure why there are no values; empty if the cell succeeded
 */
public record CellResult(
        List<String> asked, Map<String, Double> values, List<Figure> figures, List<String> warnings, String failure) {
    static CellResult failed(String cause) {
        return new CellResult(List.of(), Map.of(), List.of(), List.of(), cause);
    }

    /** Whether the cell gave no values. */
    public boolean hasFailed() {
        return !failure.isEmpty();
    }
}
