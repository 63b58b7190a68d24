package org.ngfa.baselines;

/** The variational posterior of one noise precision τₘ for each view. */
final class ViewNoise {
    /** The least noise variance, as a share of a view's. A view can be exactly of low rank. */
    static final double FLOOR = 1e-6;

    /** A start that leaves little to the noise makes the factors take up the data before any is pruned. */
    static final double FIRST_PRECISION = 1000;

    private final ViewPasses data;
    private double[] precisions;

    ViewNoise(ViewPasses data) {
        this.data = data;
        precisions = Rows.filled(data.views(), FIRST_PRECISION);
    }

    /** E[τₘ]. */
    double[] precisions() {
        return precisions;
    }

    /** Updates q(τₘ) from the expected squared error, and returns the share of the view's cells and τₘ in the bound. */
    double update(int view, double error) {
        GammaPrior prior = new GammaPrior(GammaPrior.VAGUE.shape(), FLOOR * data.cells(view) / 2);
        precisions[view] = prior.mean(data.cells(view), error);
        return prior.logEvidence(data.cells(view), error);
    }

    double[] featureVariances(int view) {
        return Rows.filled(data.features(view), 1 / precisions[view]);
    }

    void pass(Tape tape) {
        precisions = tape.pass(precisions);
    }
}
