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
 * Bayesian group factor analysis (Virtanen, Klami, Khan and Kaski 2012). Each factor has its own precision in each view,
 * which switches it off there. Variational, with an optimised rotation in each iteration. It takes no missing cells.
 */
public final class Gfa implements Method {
    static final Setting<Boolean> ROTATE =
            Setting.flag("rotate", true, "Optimise a linear map of the factors in each iteration");

    /** Takes no arguments; settings come with each fit. */
    public Gfa() {}

    @Override
    public String name() {
        return "gfa";
    }

    @Override
    public String description() {
        return "Group factor analysis: variational, with ARD per view and factor (Virtanen et al. 2012)";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                Fitting.MAX_FACTORS,
                Fitting.MAX_ITERATIONS,
                Fitting.RESTARTS,
                Scaling.SCALE,
                Fitting.TOLERANCE,
                ROTATE);
    }

    @Override
    public boolean acceptsMissingCells() {
        return false;
    }

    @Override
    public FittedModel fit(Dataset data, Settings settings, FitContext context) {
        return Fitting.fit(this, data, settings, context, Gfa::prepare);
    }

    static LongFunction<Run> prepare(ViewPasses data, Settings settings, int factors) {
        SampleKernel kernel = new SampleKernel(data);
        return seed ->
                new GroupArdRun(data, kernel, factors, settings.get(ROTATE), settings.get(Fitting.TOLERANCE), seed);
    }
}
