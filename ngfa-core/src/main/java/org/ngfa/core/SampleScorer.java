package org.ngfa.core;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.numerics.SmallMatrices;

/** Infers a new sample's scores, with their full covariance, and its noise in each view. */
final class SampleScorer {
    private static final int MOST_ROUNDS = 50;
    private static final double SETTLED = 1e-8;

    private final FittedModel model;
    private final int factors;
    private final double[] priorPrecision;
    private final List<double[]> completeMoments;
    private final List<NoiseSpread> spreads;

    /** The posterior of one sample; the covariance is flat, and there is a noise factor for each view of the model. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never shared.
    record Score(double[] mean, double[] covariance, double[] noiseFactors) {}

    SampleScorer(FittedModel model) {
        this.model = model;
        this.factors = model.factors();
        this.priorPrecision = SmallMatrices.inverse(secondMoments(model.scores()), factors);
        this.completeMoments =
                model.views().stream().map(ViewEvidence::completeMoments).toList();
        this.spreads = model.views().stream().map(NoiseSpread::of).toList();
    }

    /** Scores a sample from its values in each view of the model; a view that it lacks is an empty array. */
    Score score(List<double[]> values) {
        List<ViewEvidence> evidence = IntStream.range(0, values.size())
                .mapToObj(m -> new ViewEvidence(model.views().get(m), completeMoments.get(m), values.get(m)))
                .toList();
        double[] weights =
                spreads.stream().mapToDouble(spread -> spread.precision(0, 0)).toArray();
        for (int round = 1; ; round++) {
            Score score = given(evidence, weights);
            if (reweigh(evidence, score, weights) < SETTLED || round == MOST_ROUNDS) {
                return score;
            }
        }
    }

    /**
     * E[f fᵀ] over the training samples, a new sample's prior. Sparse factors come out correlated, and that is how a
     * factor of one view tells of a factor of another. One pseudo-sample for each factor keeps it invertible.
     */
    private static double[] secondMoments(Estimate scores) {
        int factors = scores.mean().columns();
        double share = 1.0 / (scores.mean().rows() + factors);
        double[] moments = new double[factors * factors];
        for (int n = 0; n < scores.mean().rows(); n++) {
            double[] row = scores.mean().row(n);
            for (int i = 0; i < moments.length; i++) {
                moments[i] += share * row[i / factors] * row[i % factors];
            }
        }
        for (int k = 0; k < factors; k++) {
            moments[k * factors + k] = 1;
        }
        return moments;
    }

    private Score given(List<ViewEvidence> evidence, double[] weights) {
        double[] shift = new double[factors];
        double[] precision = priorPrecision.clone();
        for (int m = 0; m < weights.length; m++) {
            evidence.get(m).addTo(shift, precision, weights[m]);
        }
        double[] covariance = SmallMatrices.inverse(precision, factors);
        double[] mean = new double[factors];
        for (int k = 0; k < factors; k++) {
            for (int j = 0; j < factors; j++) {
                mean[k] += covariance[k * factors + j] * shift[j];
            }
        }
        return new Score(mean, covariance, new double[weights.length]);
    }

    /** Updates the sample's noise in each view, and returns the largest relative change. */
    private double reweigh(List<ViewEvidence> evidence, Score score, double[] weights) {
        double change = 0;
        for (int m = 0; m < weights.length; m++) {
            int cells = evidence.get(m).cells();
            double error = evidence.get(m).squaredError(score.mean(), score.covariance());
            double weight = spreads.get(m).precision(cells, error);
            change = Math.max(change, Math.abs(weight / weights[m] - 1));
            weights[m] = weight;
            score.noiseFactors()[m] = spreads.get(m).factor(cells, error);
        }
        return change;
    }
}
