package org.ngfa.baselines;

import java.util.List;
import java.util.function.LongFunction;
import org.ngfa.baselines.internal.ard.GroupArdRun;
import org.ngfa.baselines.internal.common.Baseline;
import org.ngfa.baselines.internal.common.FitRun;
import org.ngfa.baselines.internal.common.SampleKernel;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;

/**
 * The method {@code gfa}: Bayesian group factor analysis (Virtanen, Klami, Khan and Kaski 2012). Each factor has its
 * own precision in each view, and a large precision switches it off there. The inference is variational, and optimises
 * a rotation of the factors in each iteration. The method takes no missing entries.
 */
public final class Gfa extends Baseline {
    static final Setting<Boolean> ROTATE =
            Setting.flag("rotate", true, "Optimise a linear map of the factors in each iteration");

    /** Takes no arguments; settings come with each fit. */
    public Gfa() {
        super(
                "gfa",
                "Group factor analysis: variational, with ARD per view and factor (Virtanen et al. 2012)",
                List.of(MAX_FACTORS, MAX_ITERATIONS, RESTARTS, SCALE, TOLERANCE, ROTATE, START_PRECISION),
                Gfa::runs);
    }

    static LongFunction<FitRun> runs(ViewPasses data, Settings settings, int factors) {
        SampleKernel kernel = new SampleKernel(data);
        return seed -> new GroupArdRun(
                data,
                kernel,
                factors,
                settings.get(ROTATE),
                settings.get(START_PRECISION),
                settings.get(TOLERANCE),
                seed);
    }
}
