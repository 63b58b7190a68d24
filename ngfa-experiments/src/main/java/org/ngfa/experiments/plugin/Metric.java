package org.ngfa.experiments.plugin;

import java.util.function.ToDoubleFunction;

/**
 * A measure that a study can report, such as R². It turns the <em>evidence</em> that a {@link Task} has gathered, such
 * as the errors of predictions, into one number.
 *
 * @param name the name by which a config chooses it
 * @param description what it measures, in a line
 * @param better which way it improves
 * @param evidence what it needs: {@link Recovery}, {@link Fits}, {@link org.ngfa.metrics.Auc}, {@link
 *     org.ngfa.metrics.PredictionError}, or what a plug-in's task submits
 * @param score gives NaN where the metric is not defined
 * @param <E> the type of the evidence
 */
public record Metric<E>(String name, String description, Better better, Class<E> evidence, ToDoubleFunction<E> score) {
    /** Which way a metric improves. */
    public enum Better {
        /** Larger values are better. */
        HIGHER,
        /** Smaller values are better. */
        LOWER,
        /** It describes and does not rank, as a count of factors does. */
        NEITHER
    }
}
