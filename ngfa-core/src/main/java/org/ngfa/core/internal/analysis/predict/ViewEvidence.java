package org.ngfa.core.internal.analysis.predict;

/** What one sample's entries in one view say about its scores: a Gaussian term that is refined in rounds. */
public interface ViewEvidence {
    /** Adds the term to the natural parameters of the scores. The precision is flat. */
    void addTo(double[] shift, double[] precision);

    /** Refines the term under these scores, and returns the relative size of the change. */
    double update(ScorePosterior scores);

    /** What the sample has of its own in this view, as of the last update: for a Gaussian view, its noise factor. */
    double sampleFactor();
}
