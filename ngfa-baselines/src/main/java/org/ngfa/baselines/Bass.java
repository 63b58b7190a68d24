package org.ngfa.baselines;

import java.util.List;
import java.util.function.LongFunction;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.fit.Scaling;

/**
 * Bayesian group factor analysis with structured sparsity (Zhao, Gao, Mukherjee and Engelhardt 2016). Three levels of
 * three-parameter beta priors shrink views, factors and loadings, and a factor is sparse or dense in each view. The
 * loadings are a posterior mode, with variances of 0. It takes no missing cells.
 */
public final class Bass implements Method {
    private static final Setting<Integer> GIBBS_STEPS =
            Setting.count("mcmc-steps", 50, 0, "Gibbs steps that find the start of EM");
    private static final Setting<Integer> EXPANDED_STEPS =
            Setting.count("px-steps", 20, 0, "Parameter-expanded steps before plain EM");

    /** Takes no arguments; settings come with each fit. */
    public Bass() {}

    @Override
    public String name() {
        return "bass";
    }

    @Override
    public String description() {
        return "Structured sparsity with sparse and dense factors, by MCMC and EM (Zhao et al. 2016)";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                Fitting.MAX_FACTORS,
                Fitting.MAX_ITERATIONS,
                Fitting.RESTARTS,
                Scaling.SCALE.withDefault("feature"),
                Fitting.TOLERANCE,
                GIBBS_STEPS,
                EXPANDED_STEPS);
    }

    @Override
    public boolean acceptsMissingCells() {
        return false;
    }

    @Override
    public FittedModel fit(Dataset data, Settings settings, FitContext context) {
        return Fitting.fit(this, data, settings, context, Bass::prepare);
    }

    private static LongFunction<Run> prepare(ViewPasses data, Settings settings, int factors) {
        BassRun.Plan plan = new BassRun.Plan(
                settings.get(GIBBS_STEPS), settings.get(EXPANDED_STEPS), settings.get(Fitting.TOLERANCE));
        return seed -> new BassRun(data, factors, plan, seed);
    }
}
