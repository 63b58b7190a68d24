package org.ngfa.core.inference;

import java.util.List;
import java.util.function.Function;
import org.ngfa.core.Annotations;
import org.ngfa.core.model.ScaledView;

/**
 * The access that an engine has to the data. An engine never reads single entries. It asks for a <em>pass</em>, which
 * multiplies each view by a matrix of scores or loadings (an {@link Operand}) and hands the resulting sums to a task,
 * one {@link Strip} at a time. The same engine therefore works whether the data are in this JVM or on a cluster.
 *
 * <p>Tasks run in this JVM, several at a time, and their results come back in the order of the strips. Every operand
 * needs at least one column. Implemented by ngfa alone.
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

    /**
     * Returns the most factors that the data can support: the number of samples, or of features that take part if that
     * is less.
     */
    default int mostFactors() {
        return Math.min(
                samples().size(), views().stream().mapToInt(ScaledView::size).sum());
    }
}
