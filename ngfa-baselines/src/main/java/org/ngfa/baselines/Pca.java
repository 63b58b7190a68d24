package org.ngfa.baselines;

import java.util.List;
import org.ngfa.baselines.internal.common.Baseline;
import org.ngfa.baselines.internal.pca.SubspaceIteration;
import org.ngfa.core.Setting;

/**
 * The principal components of the scaled views side by side, as a reference in studies. Each view's noise is the
 * variance that they leave. It keeps as many as it is allowed, and takes no missing entries.
 */
public final class Pca extends Baseline {
    private static final Setting<String> ROTATION = Setting.choice(
            "rotation", "none", List.of("none", "varimax"), "Whether the components are rotated to be sparse");

    /** Takes no arguments; settings come with each fit. */
    public Pca() {
        super(
                "pca",
                "Principal components of the joined views",
                List.of(MAX_FACTORS, MAX_ITERATIONS, SCALE, TOLERANCE, ROTATION),
                (data, settings, factors) -> seed -> new SubspaceIteration(
                        data,
                        factors,
                        settings.get(TOLERANCE),
                        settings.get(ROTATION).equals("varimax"),
                        seed));
    }
}
