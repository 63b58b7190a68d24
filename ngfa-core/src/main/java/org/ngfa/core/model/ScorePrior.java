package org.ngfa.core.model;

import java.util.List;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;

/**
 * A prior on the samples' scores, which users choose with the setting {@code scores}. It declares its properties, and
 * makes a {@link ColumnPrior} that does the arithmetic for given samples.
 */
@FunctionalInterface
public interface ScorePrior {
    /**
     * The prior for these samples, made for a fit and again to describe its result. Its scores should have a second moment
     * of about 1.
     *
     * @throws InputException if the annotations lack what it needs
     */
    ColumnPrior forSamples(List<String> samples, Annotations annotations);

    /** Whether a factor's scores depend on each other given the state. If so, each block holds all samples. */
    default boolean couplesSamples() {
        return false;
    }

    /**
     * Whether the scores are independent and standard normal. Engines can then mix and rescale the factors in single strides,
     * which speeds a fit up but does not change what it converges to.
     */
    default boolean isStandardNormal() {
        return false;
    }
}
