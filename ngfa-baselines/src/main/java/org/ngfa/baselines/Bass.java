package org.ngfa.baselines;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.ngfa.baselines.internal.bass.BassRun;
import org.ngfa.baselines.internal.common.Baseline;
import org.ngfa.baselines.internal.common.FitRun;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;

/**
 * The method {@code bass}: Bayesian group factor analysis with structured sparsity (Zhao, Gao, Mukherjee and Engelhardt
 * 2016). Three levels of three-parameter beta priors shrink views, factors and loadings, and a factor is either sparse
 * or dense in each view. The loadings are a posterior mode, so their variances are 0. The method takes no missing
 * entries.
 */
public final class Bass extends Baseline {
    private static final Setting<Integer> GIBBS_STEPS = Setting.count(
            "mcmc-steps", 50, 0, "The number of Gibbs steps that find a start for expectation maximisation (EM)");
    private static final Setting<Optional<Integer>> EXPANDED_STEPS = Setting.countOrAuto(
            "px-steps", 0, "Parameter-expanded steps before plain EM; auto is 20 without Gibbs steps, else 0");
    private static final int USUAL_EXPANDED_STEPS = 20;

    /** Takes no arguments; settings come with each fit. */
    public Bass() {
        super(
                "bass",
                "Structured sparsity with sparse and dense factors, by MCMC and EM (Zhao et al. 2016)",
                List.of(
                        MAX_FACTORS,
                        MAX_ITERATIONS,
                        RESTARTS,
                        SCALE.withDefault("feature"),
                        TOLERANCE,
                        GIBBS_STEPS,
                        EXPANDED_STEPS),
                Bass::runs);
    }

    private static LongFunction<FitRun> runs(ViewPasses data, Settings settings, int factors) {
        int gibbsSteps = settings.get(GIBBS_STEPS);
        int expandedSteps = settings.get(EXPANDED_STEPS).orElse(gibbsSteps == 0 ? USUAL_EXPANDED_STEPS : 0);
        BassRun.Phases plan = new BassRun.Phases(gibbsSteps, expandedSteps, settings.get(TOLERANCE));
        return seed -> new BassRun(data, factors, plan, seed);
    }
}
