package org.ngfa.baselines;

import java.util.List;
import java.util.function.LongFunction;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;

/**
 * Sparse group factor analysis (Bunte, Leppäaho, Saarinen and Kaski 2016) with element-wise ARD. A factor is on or off
 * in each view, and each loading has its own precision. A Gibbs sampler, with an informative noise prior.
 */
public final class Sgfa implements Method {
    private static final Setting<Double> SHAPE =
            Fitting.hyperparameter("ard-shape", 1e-3, "The shape of the gamma prior on each loading's precision");
    private static final Setting<Double> RATE = Fitting.hyperparameter("ard-rate", 1e-3, "The rate of that prior");

    /** Takes no arguments; settings come with each fit. */
    public Sgfa() {}

    @Override
    public String name() {
        return "sgfa";
    }

    @Override
    public String description() {
        return "Sparse GFA: a Gibbs sampler with ARD per loading (Bunte et al. 2016)";
    }

    @Override
    public List<Setting<?>> settings() {
        return ChainPlan.settings(SHAPE, RATE);
    }

    @Override
    public FittedModel fit(Dataset data, Settings settings, FitContext context) {
        return Fitting.fit(this, data, settings, context, Sgfa::prepare);
    }

    private static LongFunction<Run> prepare(ViewPasses data, Settings settings, int factors) {
        GammaPrior prior = new GammaPrior(settings.get(SHAPE), settings.get(RATE));
        return seed ->
                new GibbsRun(data, factors, ChainPlan.of(settings), new ElementArdSampler(data, factors, prior), seed);
    }
}
