package org.ngfa.baselines;

import java.util.List;
import java.util.function.LongFunction;
import org.ngfa.baselines.internal.ard.ElementArdRun;
import org.ngfa.baselines.internal.common.Baseline;
import org.ngfa.baselines.internal.common.FitRun;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Settings;

/**
 * Bayesian canonical correlation analysis (Fujiwara, Miyawaki and Kamitani 2013) of exactly two views. Each loading has
 * its own precision, which makes the loadings sparse. Variational. It takes no missing entries.
 */
public final class Bcca extends Baseline {
    /** Takes no arguments; settings come with each fit. */
    public Bcca() {
        super(
                "bcca",
                "Bayesian CCA of two views with ARD per loading (Fujiwara et al. 2013)",
                List.of(MAX_FACTORS, MAX_ITERATIONS, RESTARTS, SCALE, TOLERANCE),
                Bcca::runs);
    }

    private static LongFunction<FitRun> runs(ViewPasses data, Settings settings, int factors) {
        requireTwoViews("bcca", data);
        return seed -> new ElementArdRun(data, factors, settings.get(TOLERANCE), seed);
    }
}
