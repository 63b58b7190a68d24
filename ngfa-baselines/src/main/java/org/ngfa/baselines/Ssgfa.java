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
 * Sparse group factor analysis (Bunte, Leppäaho, Saarinen and Kaski 2016) with a spike-and-slab prior on each loading.
 * A Gibbs sampler, with an informative noise prior. Its models have inclusion probabilities.
 */
public final class Ssgfa implements Method {
    private static final Setting<Double> SHAPE =
            Fitting.hyperparameter("ard-shape", 10, "The shape of the gamma prior on the slab's precision");
    private static final Setting<Double> RATE = Fitting.hyperparameter("ard-rate", 1, "The rate of that prior");

    /** Takes no arguments; settings come with each fit. */
    public Ssgfa() {}

    @Override
    public String name() {
        return "ssgfa";
    }

    @Override
    public String description() {
        return "Sparse GFA: a Gibbs sampler with a spike and slab per loading (Bunte et al. 2016)";
    }

    @Override
    public List<Setting<?>> settings() {
        return ChainPlan.settings(SHAPE, RATE);
    }

    @Override
    public FittedModel fit(Dataset data, Settings settings, FitContext context) {
        return Fitting.fit(this, data, settings, context, Ssgfa::prepare);
    }

    private static LongFunction<Run> prepare(ViewPasses data, Settings settings, int factors) {
        GammaPrior slab = new GammaPrior(settings.get(SHAPE), settings.get(RATE));
        return seed ->
                new GibbsRun(data, factors, ChainPlan.of(settings), new SpikeSlabSampler(data, factors, slab), seed);
    }
}
