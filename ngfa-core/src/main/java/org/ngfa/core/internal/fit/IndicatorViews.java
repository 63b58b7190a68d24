package org.ngfa.core.internal.fit;

import java.util.stream.IntStream;
import org.ngfa.core.internal.prior.PooledNoise;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ViewModel;
import org.ngfa.core.prior.NoisePrior;

/**
 * Views of 0 and 1 that are fitted as Gaussian. If their noise may vary by sample, a sample of few ones looks almost free
 * of noise, and every common feature takes a factor of its own to keep it so, even where the features are independent.
 */
public final class IndicatorViews {
    private static final double ROUNDING = 1e-9;

    private IndicatorViews() {}

    /** The model in which the adaptive noise of such views varies by feature alone. */
    public static Model withNoiseByFeature(Model model, PreparedData data) {
        return model.withViews(IntStream.range(0, model.views().size())
                .mapToObj(m -> {
                    ViewModel view = model.views().get(m);
                    return view.likelihood() instanceof GaussianLikelihood gaussian
                                    && gaussian.noise() instanceof PooledNoise
                                    && isIndicator(data.views().get(m).scaling().moments())
                            ? new ViewModel(
                                    new GaussianLikelihood(
                                            new PooledNoise(NoisePrior.Sharing.FEATURE), gaussian.floor()),
                                    view.loadings())
                            : view;
                })
                .toList());
    }

    /** A variance of mean × (1 − mean) in every feature tells it without a pass over the data. */
    private static boolean isIndicator(FeatureMoments moments) {
        return IntStream.range(0, moments.counts.length)
                .filter(d -> moments.varies[d])
                .allMatch(d ->
                        Math.abs(moments.squares[d] / moments.counts[d] - moments.means[d] * (1 - moments.means[d]))
                                < ROUNDING * moments.means[d]);
    }
}
