package org.ngfa.core;

import java.util.Collections;
import org.ngfa.core.internal.model.standard.SpikeAndSlab;
import org.ngfa.core.internal.model.standard.StandardScores;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ViewModel;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.SlabPrior;

/** Models that tests fit without going through settings. */
public final class Models {
    private Models() {}

    public static Model gaussian(
            int views,
            InclusionPrior inclusion,
            SlabPrior slab,
            NoisePrior noise,
            int truncation,
            boolean offsets,
            double floor) {
        ViewModel view = new ViewModel(new GaussianLikelihood(noise, floor), new SpikeAndSlab());
        return Model.of(Collections.nCopies(views, view), inclusion, slab, new StandardScores(), truncation)
                .withOffsets(offsets);
    }
}
