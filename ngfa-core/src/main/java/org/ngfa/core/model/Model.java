package org.ngfa.core.model;

import java.util.List;
import org.ngfa.core.Matrix;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.SlabPrior;

/**
 * The probabilistic model that an engine fits: a likelihood and a prior on the loadings for each view, and one prior on
 * the scores. It holds no data. Each value depends on its linear predictor η = offset + covariates·effects + Σₖ fₖ·gₖ,
 * where f are the sample's scores and g the feature's loadings. Immutable.
 */
public final class Model {
    private static final Matrix NO_COVARIATES = Matrix.of(new double[0][]);

    private final List<ViewModel> views;
    private final InclusionPrior inclusion;
    private final SlabPrior slab;
    private final ScorePrior scores;
    private final Shape shape;

    private record Shape(int truncation, boolean offsets, Matrix covariates) {}

    private Model(List<ViewModel> views, InclusionPrior inclusion, SlabPrior slab, ScorePrior scores, Shape shape) {
        this.views = List.copyOf(views);
        this.inclusion = inclusion;
        this.slab = slab;
        this.scores = scores;
        this.shape = shape;
    }

    /** A model of at most {@code truncation} factors, without offsets or covariates. */
    public static Model of(
            List<ViewModel> views, InclusionPrior inclusion, SlabPrior slab, ScorePrior scores, int truncation) {
        return new Model(views, inclusion, slab, scores, new Shape(truncation, false, NO_COVARIATES));
    }

    /** This model with other parts for its views. */
    public Model withViews(List<ViewModel> others) {
        return new Model(others, inclusion, slab, scores, shape);
    }

    /** This model with another truncation. */
    public Model withTruncation(int factors) {
        return with(new Shape(factors, offsets(), covariates()));
    }

    /** This model with or without learned offsets. */
    public Model withOffsets(boolean learned) {
        return with(new Shape(truncation(), learned, covariates()));
    }

    /** This model with known scores, sample × covariate. Each column should have mean 0 and variance 1. */
    public Model withCovariates(Matrix known) {
        return with(new Shape(truncation(), offsets(), known));
    }

    /** The parts of each view, in the data's order. */
    public List<ViewModel> views() {
        return views;
    }

    /** The prior on which loadings are not zero, shared by the views whose sparsity is {@code MODEL}. */
    public InclusionPrior inclusion() {
        return inclusion;
    }

    /** The prior on the precision of loadings that are not zero, which each view's prior is offered. */
    public SlabPrior slab() {
        return slab;
    }

    /** The prior on the scores. */
    public ScorePrior scores() {
        return scores;
    }

    /** K, the most factors that can be in use. */
    public int truncation() {
        return shape.truncation();
    }

    /** Whether a Gaussian view's offsets are learned, under a N(0, 1) prior. If not, they are 0: the features' means. */
    public boolean offsets() {
        return shape.offsets();
    }

    /** Sample × covariate, with no columns if there are none. Their effects have a N(0, 1) prior. */
    public Matrix covariates() {
        return shape.covariates();
    }

    private Model with(Shape changed) {
        return new Model(views, inclusion, slab, scores, changed);
    }
}
