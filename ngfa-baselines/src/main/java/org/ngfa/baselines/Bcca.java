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
 * Bayesian canonical correlation analysis (Fujiwara, Miyawaki and Kamitani 2013) of exactly two views. Each loading has
 * its own precision, which makes the loadings sparse. Variational. It takes no missing cells.
 */
public final class Bcca implements Method {

    /** Takes no arguments; settings come with each fit. */
    public Bcca() {}

    @Override
    public String name() {
        return "bcca";
    }

    @Override
    public String description() {
        return "Bayesian CCA of two views with ARD per loading (Fujiwara et al. 2013)";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(Fitting.MAX_FACTORS, Fitting.MAX_ITERATIONS, Fitting.RESTARTS, Scaling.SCALE, Fitting.TOLERANCE);
    }

    @Override
    public boolean acceptsMissingCells() {
        return false;
    }

    @Override
    public FittedModel fit(Dataset data, Settings settings, FitContext context) {
        Fitting.requireTwoViews(this, data);
        return Fitting.fit(this, data, settings, context, Bcca::prepare);
    }

    private static LongFunction<Run> prepare(ViewPasses data, Settings settings, int factors) {
        return seed -> new ElementArdRun(data, factors, settings.get(Fitting.TOLERANCE), seed);
    }
}
