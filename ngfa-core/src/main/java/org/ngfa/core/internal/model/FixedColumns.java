package org.ngfa.core.internal.model;

import org.ngfa.core.model.Model;

/**
 * The columns of the scores that follow the factors and never come or go: the covariates, and last the constant that the
 * offsets multiply. Every view has a loading on each, with a Gaussian prior around 0.
 */
public final class FixedColumns {
    private final Model model;

    FixedColumns(Model model) {
        this.model = model;
    }

    public int count() {
        return covariates() + 1;
    }

    public int covariates() {
        return model.covariates().columns();
    }

    /** A sample's score in one of the columns. */
    public double score(int sample, int column) {
        return column < covariates() ? model.covariates().get(sample, column) : 1;
    }

    /** The prior precision of a view's loadings on a column; 0 if they are not learned. */
    public double loadingPrecision(int view, int column) {
        return column < covariates() || model.offsets() ? 1 : 0;
    }
}
