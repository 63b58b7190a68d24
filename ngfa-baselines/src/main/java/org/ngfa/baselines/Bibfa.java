package org.ngfa.baselines;

import java.util.List;
import java.util.function.LongFunction;
import org.ngfa.baselines.internal.common.Baseline;
import org.ngfa.baselines.internal.common.FitRun;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Settings;

/**
 * The method {@code bibfa}: Bayesian inter-battery factor analysis (Klami, Virtanen and Kaski 2013). It is the model of
 * {@link Gfa} for exactly two views, in which each factor ends up shared or specific to one view. It keeps the best of
 * ten starts, and takes no missing entries.
 */
public final class Bibfa extends Baseline {
    /** Takes no arguments; settings come with each fit. */
    public Bibfa() {
        super(
                "bibfa",
                "Bayesian inter-battery factor analysis of two views (Klami et al. 2013)",
                List.of(
                        MAX_FACTORS,
                        MAX_ITERATIONS,
                        RESTARTS.withDefault("10"),
                        SCALE,
                        TOLERANCE,
                        Gfa.ROTATE,
                        START_PRECISION),
                Bibfa::runs);
    }

    private static LongFunction<FitRun> runs(ViewPasses data, Settings settings, int factors) {
        requireTwoViews("bibfa", data);
        return Gfa.runs(data, settings, factors);
    }
}
