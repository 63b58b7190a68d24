package org.ngfa.baselines;

import java.util.List;
import org.ngfa.baselines.internal.common.Baseline;
import org.ngfa.baselines.internal.pca.SubspaceIteration;
import org.ngfa.core.Setting;

/**
 * The method {@code pca}: principal component analysis of the scaled views, placed side by side. It serves as a
 * reference in studies. It keeps as many components as {@code max-factors} allows, and takes the variance that they
 * leave as each view's noise. It takes no missing entries.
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
