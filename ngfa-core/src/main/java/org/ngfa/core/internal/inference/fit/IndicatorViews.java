package org.ngfa.core.internal.inference.fit;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ViewModel;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.PrecisionPrior;

/**
 * Views of 0 and 1 that are fitted as Gaussian. If their noise may vary by sample, a sample of few ones looks almost free
 * of noise, and every common feature takes a factor of its own to keep it so, even where the features are independent.
 */
public final class IndicatorViews {
    private static final double ROUNDING = 1e-9;

    private IndicatorViews() {}

    /** The model in which the noise of such views, if it would vary along both axes, varies by feature alone. */
    public static Model withNoiseByFeature(Model model, PreparedData data) {
        return model.withViews(IntStream.range(0, model.views().size())
                .mapToObj(m -> {
                    ViewModel view = model.views().get(m);
                    return view.likelihood() instanceof GaussianLikelihood gaussian
                                    && gaussian.noise().sharing() == NoisePrior.Sharing.SAMPLE_AND_FEATURE
                                    && isIndicator(data.views().get(m).scaling().moments())
                            ? new ViewModel(
                                    new GaussianLikelihood(new ByFeature(gaussian.noise()), gaussian.floor()),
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

    /** Another prior, for the features alone. */
    private record ByFeature(NoisePrior prior) implements NoisePrior {
        @Override
        public Sharing sharing() {
            return Sharing.FEATURE;
        }

        @Override
        public PrecisionPrior fittedTo(Series counts, Series squares) {
            return prior.fittedTo(counts, squares);
        }

        @Override
        public double logEvidence(double count, double squares) {
            return prior.logEvidence(count, squares);
        }

        @Override
        public double draw(double count, double squares, RandomGenerator random) {
            return prior.draw(count, squares, random);
        }
    }
}
