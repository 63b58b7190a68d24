package org.ngfa.core.prior;

/**
 * A prior on the size of the loadings that are not zero, which are called the <em>slab</em>. Such a loading is drawn
 * from N(0, 1/λ), and this is the prior on λ.
 */
public interface SlabPrior extends PrecisionPrior {
    /** Whether each loading has its own λ. If not, the loadings of one factor in one view share it. */
    boolean perElement();
}
