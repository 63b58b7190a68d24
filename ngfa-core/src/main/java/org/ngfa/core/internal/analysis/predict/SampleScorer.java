package org.ngfa.core.internal.analysis.predict;

import java.util.List;

/** Infers a new sample's scores, with their full covariance, in turns with each view's evidence. */
public final class SampleScorer {
    private static final int MOST_ROUNDS = 50;
    private static final double SETTLED = 1e-8;

    private SampleScorer() {}

    /** The posterior. The evidence is left updated under it. */
    public static ScorePosterior score(NewSamplePrior prior, List<ViewEvidence> evidence) {
        for (int round = 1; ; round++) {
            ScorePosterior scores = given(prior, evidence);
            double change = 0;
            for (ViewEvidence view : evidence) {
                change = Math.max(change, view.update(scores));
            }
            if (change < SETTLED || round == MOST_ROUNDS) {
                return scores;
            }
        }
    }

    /** A flat square matrix times a vector. */
    public static double[] times(double[] square, double[] vector) {
        double[] product = new double[vector.length];
        for (int k = 0; k < vector.length; k++) {
            for (int j = 0; j < vector.length; j++) {
                product[k] += square[k * vector.length + j] * vector[j];
            }
        }
        return product;
    }

    private static ScorePosterior given(NewSamplePrior prior, List<ViewEvidence> evidence) {
        double[] shift = prior.shift().clone();
        double[] precision = prior.precision().clone();
        evidence.forEach(view -> view.addTo(shift, precision));
        double[] covariance = CholeskyFactor.inverse(precision, shift.length);
        return new ScorePosterior(times(covariance, shift), covariance);
    }
}
