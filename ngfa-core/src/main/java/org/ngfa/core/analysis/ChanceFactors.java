package org.ngfa.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.TiesStrategy;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.analysis.screening.Columns;
import org.ngfa.core.internal.analysis.screening.FeatureChain;
import org.ngfa.core.internal.analysis.screening.RankSpectrum;
import org.ngfa.core.internal.model.binding.LikelihoodChoice;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * Tells a fit whose factors are all such as shuffled features give. Where the likelihood misses a feature's distribution,
 * factors raise the bound by describing that, though no two features vary together.
 */
final class ChanceFactors {
    static final String WARNING =
            "The features vary together no more than if each were shuffled, so a factor would only reflect single features' extreme values or scales. --screen false skips this test.";

    private static final int MOST_FEATURES = 50;
    private static final double LEAST_OF_LARGEST_SHARE = 0.01;

    /** In nats. */
    private static final double LEAST_EVIDENCE = 5;

    private final Dataset data;
    private final FittedModel model;
    private final List<Matrix> shares;

    /** A feature on which a factor loads, and the share of its variance that the factor explains. */
    private record Feature(int view, int index, double sign, double share) {}

    /** The model must be the fit of just these data. */
    ChanceFactors(Dataset data, FittedModel model) {
        this.data = data;
        this.model = model;
        this.shares = model.views().stream().map(FactorKinds::shares).toList();
    }

    /** Whether there are factors, none of which stands, and the ranks show nothing that the fit has missed. */
    boolean areAll() {
        return model.factors() > 0
                && IntStream.range(0, model.factors()).mapToObj(this::leading).noneMatch(this::stands)
                && !RankSpectrum.standsOut(data);
    }

    /** Ranks are the stronger test under heavy tails, and values for a rare subgroup. */
    private boolean stands(List<Feature> features) {
        return varyTogether(features, values -> Columns.normalScores(values, TiesStrategy.AVERAGE))
                || varyTogether(features, values -> values)
                || (isSpread(features) && features.stream().allMatch(this::suitsLikelihood));
    }

    /** A factor can also stand in for the noise of one feature that has far more than the others. */
    private static boolean isSpread(List<Feature> features) {
        double total = features.stream().mapToDouble(Feature::share).sum();
        return total > 0 && features.get(0).share() < total / 2;
    }

    private boolean varyTogether(List<Feature> features, UnaryOperator<double[]> transform) {
        FeatureChain chain = new FeatureChain(
                data.samples().size(), shares.stream().mapToInt(Matrix::rows).sum());
        for (Feature feature : features) {
            chain.add(transform.apply(values(feature)));
            if (chain.evidence() > LEAST_EVIDENCE) {
                return true;
            }
        }
        return false;
    }

    /** The fit's own evidence then holds, and it is the more powerful. */
    private boolean suitsLikelihood(Feature feature) {
        String view = model.views().get(feature.view()).name();
        return model.link(view) == EntryLikelihood.Link.LOGIT
                || (model.likelihood(view).equals(LikelihoodChoice.GAUSSIAN) && Columns.looksNormal(values(feature)));
    }

    private List<Feature> leading(int factor) {
        List<Feature> features = new ArrayList<>();
        for (int m = 0; m < shares.size(); m++) {
            Matrix loadings = model.views().get(m).loadings().mean();
            double[] ofView = shares.get(m).column(factor);
            for (int d = 0; d < ofView.length; d++) {
                if (ofView[d] > 0) {
                    features.add(new Feature(m, d, Math.signum(loadings.get(d, factor)), ofView[d]));
                }
            }
        }
        features.sort(Comparator.comparingDouble(Feature::share).reversed());
        return features.stream()
                .limit(MOST_FEATURES)
                .filter(feature -> feature.share() > features.get(0).share() * LEAST_OF_LARGEST_SHARE)
                .toList();
    }

    private double[] values(Feature feature) {
        double[] values = new double[data.samples().size()];
        Arrays.setAll(values, n -> feature.sign() * data.get(feature.view(), n, feature.index()));
        return values;
    }
}
