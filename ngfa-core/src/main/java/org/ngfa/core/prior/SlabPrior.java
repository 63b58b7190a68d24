package org.ngfa.core.prior;

/** The prior on the loadings that are not zero: w ~ N(0, 1/λ), with a prior on λ. */
public interface SlabPrior extends PrecisionPrior {
    /** Whether each loading has its own λ. If not, the loadings of one factor in one view share it. */
    boolean perElement();
}
