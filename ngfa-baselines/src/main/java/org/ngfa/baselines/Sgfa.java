package org.ngfa.baselines;

import java.util.function.LongFunction;
import org.ngfa.baselines.internal.common.Baseline;
import org.ngfa.baselines.internal.common.FitRun;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.baselines.internal.sampler.ChainPlan;
import org.ngfa.baselines.internal.sampler.ElementArdSampler;
import org.ngfa.baselines.internal.sampler.GibbsRun;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.prior.GammaPrecision;

/**
 * The method {@code sgfa}: sparse group factor analysis with a precision for each loading (Bunte, Leppäaho, Saarinen
 * and Kaski 2016). A factor is also switched on or off in each view as a whole. The method is a Gibbs sampler, and has
 * an informative prior on the noise.
 */
public final class Sgfa extends Baseline {
    private static final Setting<Double> SHAPE =
            hyperparameter("ard-shape", 1e-3, "The shape of the gamma prior on each loading's precision");
    private static final Setting<Double> RATE = hyperparameter("ard-rate", 1e-3, "The rate of that prior");

    /** Takes no arguments; settings come with each fit. */
    public Sgfa() {
        super(
                "sgfa",
                "Sparse GFA: a Gibbs sampler with ARD per loading (Bunte et al. 2016)",
                ChainPlan.settings(SHAPE, RATE),
                Sgfa::runs);
    }

    @Override
    public boolean acceptsMissingCells() {
        return true;
    }

    private static LongFunction<FitRun> runs(ViewPasses data, Settings settings, int factors) {
        GammaPrecision prior = new GammaPrecision(settings.get(SHAPE), settings.get(RATE));
        return seed ->
                new GibbsRun(data, factors, ChainPlan.of(settings), new ElementArdSampler(data, factors, prior), seed);
    }
}
