package org.ngfa.core.internal.tile;

import java.util.List;
import java.util.function.Function;

/**
 * The only way in which an engine sees the data: passes that multiply each view by a thin matrix and hand the sums to a
 * task, strip by strip. The data may be in this JVM or on a cluster. Tasks run here, several at a time, and their
 * results come back in the strips' order. Every operand has at least one column.
 */
public interface Products {
    /** Sums over samples for every feature; {@code scores} has an operand for each view. Views follow one another. */
    <R> List<R> forFeatures(List<Operand> scores, Function<Strip, R> task);

    /** Sums over features for every sample; the task gets the same samples' strip from each view. */
    <R> List<R> forSamples(List<Operand> loadings, Function<List<Strip>, R> task);

    /** The name of the kernels that do the work. */
    String kernel();
}
