package org.ngfa.core.internal.analysis.predict;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * One fitted view under its likelihood: what a new sample's entries say about its scores, and what the scores say about
 * its entries. An entry's linear predictor is its intercept plus scores times loadings.
 */
public interface ViewPredictor {
    /**
     * The evidence of one sample.
     *
     * @param values in the order of the view's features, NaN where missing; empty if the sample lacks the view
     * @param measured the features that the sample's table has, so that a NaN there is a gap
     * @param intercepts the sample's intercept for each feature
     */
    ViewEvidence evidence(double[] values, IntPredicate measured, IntToDoubleFunction intercepts);

    /** The predictive mean of an entry, given the sample's {@link ViewEvidence#sampleFactor}. */
    double mean(int feature, double intercept, ScorePosterior scores, double sampleFactor);

    /** The predictive variance of an entry, noise included. */
    double variance(int feature, double intercept, ScorePosterior scores, double sampleFactor);
}
