package org.ngfa.baselines;

import java.util.List;
import org.ngfa.baselines.internal.common.Baseline;
import org.ngfa.baselines.internal.pca.SubspaceIteration;

/**
 * The principal components of the scaled views side by side, as a reference in studies. Each view's noise is the
 * variance that they leave. It keeps as many as it is allowed, and takes no missing entries.
 */
public final class Pca extends Baseline {
    /** Takes no arguments; settings come with each fit. */
    public Pca() {
        super(
                "pca",
                "Principal components of the joined views",
                List.of(MAX_FACTORS, MAX_ITERATIONS, SCALE, TOLERANCE),
                (data, settings, factors) ->
                        seed -> new SubspaceIteration(data, factors, settings.get(TOLERANCE), seed));
    }
}
