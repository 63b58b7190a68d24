package org.ngfa.core.inference;

import java.util.List;
import java.util.function.Function;
import org.ngfa.core.Annotations;
import org.ngfa.core.model.ScaledView;

/**
 * The data as an engine sees them: passes that multiply each view by a thin matrix and hand the sums to a task, strip by
 * strip. The data may be in this JVM or on a cluster. Tasks run here, several at a time, and their results come back in
 * the strips' order. Every operand has at least one column. Implemented by ngfa alone.
 */
public interface Passes {
    /** The names of all samples, N. */
    List<String> samples();

    /** What is known of the samples. */
    Annotations annotations();

    /** The views, M. */
    List<? extends ScaledView> views();

    /** Sums over samples for every feature; {@code scores} has an operand for each view. Views follow one another. */
    <R> List<R> forFeatures(List<Operand> scores, Function<Strip, R> task);

    /** Sums over features for every sample; the task gets the same samples' strip from each view. */
    <R> List<R> forSamples(List<Operand> loadings, Function<List<Strip>, R> task);

    /** The kernels that do the work: {@code vector} or {@code plain}. */
    String kernel();

    /** Threads for the engine's own work. */
    Jobs workers();

    /**
     * The passes over some of the samples, in this order, with the centring and scaling of the whole. Their entries are copied once into
     * this JVM, after which a pass costs only what they cost. The subset shares these passes' threads.
     *
     * @param samples places in {@link #samples}; at least one, and none twice
     */
    default Passes select(int... samples) {
        throw new UnsupportedOperationException("These passes have no subsets.");
    }

    /** The number of observed values that take part, in all views. */
    default double cells() {
        return views().stream().mapToDouble(ScaledView::cells).sum();
    }

    /** The data have no more directions than samples, or than features that take part. */
    default int mostFactors() {
        return Math.min(
                samples().size(), views().stream().mapToInt(ScaledView::size).sum());
    }
}
