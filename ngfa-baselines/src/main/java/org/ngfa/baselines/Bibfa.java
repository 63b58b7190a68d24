package org.ngfa.baselines;

import java.util.List;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.fit.Scaling;

/**
 * Bayesian inter-battery factor analysis (Klami, Virtanen and Kaski 2013): the model of {@link Gfa} for exactly two
 * views, whose factors end up shared or specific to one. It keeps the best of ten starts, and takes no missing cells.
 */
public final class Bibfa implements Method {

    /** Takes no arguments; settings come with each fit. */
    public Bibfa() {}

    @Override
    public String name() {
        return "bibfa";
    }

    @Override
    public String description() {
        return "Bayesian inter-battery factor analysis of two views (Klami et al. 2013)";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                Fitting.MAX_FACTORS,
                Fitting.MAX_ITERATIONS,
                Fitting.RESTARTS.withDefault("10"),
                Scaling.SCALE,
                Fitting.TOLERANCE,
                Gfa.ROTATE);
    }

    @Override
    public boolean acceptsMissingCells() {
        return false;
    }

    @Override
    public FittedModel fit(Dataset data, Settings settings, FitContext context) {
        Fitting.requireTwoViews(this, data);
        return Fitting.fit(this, data, settings, context, Gfa::prepare);
    }
}
