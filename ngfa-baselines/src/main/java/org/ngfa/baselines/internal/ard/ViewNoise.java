package org.ngfa.baselines.internal.ard;

import org.ngfa.baselines.internal.common.RunResult;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.prior.GammaPrecision;

/** The variational posterior of one noise precision τₘ for each view. */
final class ViewNoise {
    private static final double TINY = 1e-14;

    /** Next to no information, as in the variational papers. */
    static final GammaPrecision VAGUE = new GammaPrecision(TINY, TINY);

    private final ViewPasses data;
    private double[] precisions;

    ViewNoise(ViewPasses data, double firstPrecision) {
        this.data = data;
        precisions = Vectors.filled(data.views(), firstPrecision);
    }

    /** E[τₘ]. */
    double[] precisions() {
        return precisions;
    }

    /** Updates q(τₘ) from the expected squared error, and returns the share of the view's entries and τₘ in the bound. */
    double update(int view, double error) {
        GammaPrecision prior = new GammaPrecision(TINY, RunResult.NOISE_FLOOR * data.entries(view) / 2);
        precisions[view] = prior.mean(data.entries(view), error);
        return prior.logEvidence(data.entries(view), error) - data.entries(view) / 2 * Math.log(2 * Math.PI);
    }

    double[] featureVariances(int view) {
        return Vectors.filled(data.features(view), 1 / precisions[view]);
    }

    void sync(StateFields state) {
        precisions = state.sync(precisions);
    }
}
