package org.ngfa.baselines;

import java.util.function.LongFunction;
import org.ngfa.baselines.internal.common.Baseline;
import org.ngfa.baselines.internal.common.FitRun;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.baselines.internal.sampler.ChainPlan;
import org.ngfa.baselines.internal.sampler.GibbsRun;
import org.ngfa.baselines.internal.sampler.SpikeSlabSampler;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.prior.GammaPrecision;

/**
 * The method {@code ssgfa}: sparse group factor analysis in which each loading is either zero or Gaussian (Bunte,
 * Leppäaho, Saarinen and Kaski 2016). The method is a Gibbs sampler, and has an informative prior on the noise. Its
 * models give each loading's probability of not being zero.
 */
public final class Ssgfa extends Baseline {
    private static final Setting<Double> SHAPE =
            hyperparameter("ard-shape", 10, "The shape of the gamma prior on the slab's precision");
    private static final Setting<Double> RATE = hyperparameter("ard-rate", 1, "The rate of that prior");

    /** Takes no arguments; settings come with each fit. */
    public Ssgfa() {
        super(
                "ssgfa",
                "Sparse GFA: a Gibbs sampler with a spike and slab per loading (Bunte et al. 2016)",
                ChainPlan.settings(SHAPE, RATE),
                Ssgfa::runs);
    }

    @Override
    public boolean acceptsMissingCells() {
        return true;
    }

    private static LongFunction<FitRun> runs(ViewPasses data, Settings settings, int factors) {
        GammaPrecision slab = new GammaPrecision(settings.get(SHAPE), settings.get(RATE));
        return seed ->
                new GibbsRun(data, factors, ChainPlan.of(settings), new SpikeSlabSampler(data, factors, slab), seed);
    }
}
