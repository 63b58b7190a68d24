package org.ngfa.baselines.internal.sampler;

import java.util.List;
import org.ngfa.baselines.internal.common.Baseline;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.PassMethod;
import org.ngfa.core.prior.GammaPrecision;

/**
 * What the two Gibbs samplers share: which steps are kept, and the informative noise prior.
 *
 * @param steps the length of the chain
 * @param burnIn how many steps come before any is kept
 * @param thinning one step in this many is kept, counting back from the last
 * @param noiseShare the share of a view's variance that the prior puts down to noise
 * @param confidence the weight of that prior, where the view's own entries weigh 1
 * @param firstPrecision the noise precision at the start
 */
public record ChainPlan(
        int steps, int burnIn, int thinning, double noiseShare, double confidence, double firstPrecision) {
    private static final Setting<Integer> STEPS =
            Setting.count(Baseline.MAX_ITERATIONS.key(), 5000, 1, "The length of the chain");
    private static final Setting<Double> BURN_IN = Setting.number(
            "burn-in",
            0.5,
            share -> share >= 0 && share < 1,
            "a number from 0 to below 1",
            "The share of the chain that is discarded");
    private static final Setting<Integer> THINNING = Setting.count("thinning", 5, 1, "Keep one step in this many");
    private static final Setting<Double> NOISE_SHARE = Setting.number(
            "noise-share",
            0.5,
            share -> share >= 1e-6 && share <= 1,
            "a number from 0.000001 to 1",
            "The share of each view's variance that the prior puts down to noise");
    private static final Setting<Double> CONFIDENCE = Baseline.hyperparameter(
            "noise-confidence", 1, "How much the noise prior counts, as a multiple of how much the data count");

    /** The settings of a sampler whose loadings' precisions have this prior. */
    public static List<Setting<?>> settings(Setting<Double> shape, Setting<Double> rate) {
        return List.of(
                Baseline.MAX_FACTORS,
                STEPS,
                Baseline.RESTARTS,
                PassMethod.SCALE,
                BURN_IN,
                THINNING,
                NOISE_SHARE,
                CONFIDENCE,
                shape,
                rate,
                Baseline.START_PRECISION);
    }

    public static ChainPlan of(Settings settings) {
        int steps = settings.get(STEPS);
        return new ChainPlan(
                steps,
                (int) (settings.get(BURN_IN) * steps),
                settings.get(THINNING),
                settings.get(NOISE_SHARE),
                settings.get(CONFIDENCE),
                settings.get(Baseline.START_PRECISION));
    }

    public boolean keeps(int step) {
        return step > burnIn && (steps - step) % thinning == 0;
    }

    /** The prior of the noise precision of a view with so many entries and this sum of squares. */
    public GammaPrecision noisePrior(double entries, double squares) {
        return new GammaPrecision(confidence * entries / 2, confidence * noiseShare * squares / 2);
    }
}
