package org.ngfa.core.model;

import org.ngfa.core.Series;

/**
 * A description of a view, without its values, as engines and priors see it. Only the features that vary are
 * <em>kept</em>, and those are numbered from 0. Under a likelihood with the identity link, such as the Gaussian, they
 * are centred and scaled. Implemented by ngfa alone.
 */
public interface ScaledView {
    /** The view's name. */
    String name();

    /** The number of kept features, D. */
    int size();

    /** The name of a kept feature. */
    String feature(int feature);

    /** How many values of a kept feature are observed. */
    int observed(int feature);

    /** The sum of a kept feature's squared values, once centred and scaled. */
    double squares(int feature);

    /** For each sample of the data set, how many of its values are observed among the kept features. */
    Series keptCells();

    /** The number of observed values that take part. */
    default double cells() {
        return keptCells().stream().sum();
    }

    /** Whether a sample has a value that takes part. */
    default boolean has(int sample) {
        return keptCells().get(sample) > 0;
    }

    /** Whether every sample has every kept feature. */
    default boolean isComplete() {
        return cells() == (double) size() * keptCells().size();
    }
}
