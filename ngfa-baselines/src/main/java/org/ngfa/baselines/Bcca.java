package org.ngfa.baselines;

import java.util.List;
import java.util.function.LongFunction;
import org.ngfa.baselines.internal.ard.ElementArdRun;
import org.ngfa.baselines.internal.common.Baseline;
import org.ngfa.baselines.internal.common.FitRun;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;

/**
 * The method {@code bcca}: Bayesian canonical correlation analysis of exactly two views (Fujiwara, Miyawaki and
 * Kamitani 2013). Each loading has its own precision, which makes the loadings sparse. The inference is variational.
 * Like its authors' program, the method drops no factor. It takes no missing entries.
 */
public final class Bcca extends Baseline {
    private static final Setting<Double> FIRST_PRECISION = START_PRECISION.withDefault("1");
    private static final Setting<Double> FIRST_VARIANCE =
            hyperparameter("start-loading-variance", 1, "The prior variance of each loading at the start");
    private static final Setting<Boolean> CROSS_TERMS = Setting.flag(
            "cross-terms",
            true,
            "Update each loading given the others; the authors' program does not, and can diverge");

    /** Takes no arguments; settings come with each fit. */
    public Bcca() {
        super(
                "bcca",
                "Bayesian CCA of two views with ARD per loading (Fujiwara et al. 2013)",
                List.of(
                        MAX_FACTORS,
                        MAX_ITERATIONS,
                        RESTARTS,
                        SCALE,
                        TOLERANCE,
                        FIRST_PRECISION,
                        FIRST_VARIANCE,
                        CROSS_TERMS),
                Bcca::runs);
    }

    private static LongFunction<FitRun> runs(ViewPasses data, Settings settings, int factors) {
        requireTwoViews("bcca", data);
        ElementArdRun.Options options = new ElementArdRun.Options(
                settings.get(FIRST_PRECISION),
                settings.get(FIRST_VARIANCE),
                settings.get(CROSS_TERMS),
                settings.get(TOLERANCE));
        return seed -> new ElementArdRun(data, factors, options, seed);
    }
}
